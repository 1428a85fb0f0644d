using System.Text.RegularExpressions;
using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Exports;

/// <summary>One line of exported equations.</summary>
/// <param name="Needs">The names of the other lines that it reads.</param>
/// <param name="Signal">The signal that it gives; null for a step on the way.</param>
internal sealed record Assignment(UnitOperation Owner, string Name, string Value, string[] Needs, Tag? Signal = null);

/// <summary>A plant's equations as lines of text. A node gets a line if it is a signal, is used twice, or has grown long.</summary>
internal sealed partial class Listing
{
    private const int LongestPhrase = 60;

    private readonly OpenLoopPlant _plant;
    private readonly Language _language;
    private readonly HashSet<string> _taken = [];
    private readonly Dictionary<Tag, string> _tagNames = [];
    private readonly Dictionary<StateOrigin, string> _stateNames = [];
    private readonly Dictionary<UnitOperation, int> _steps = [];
    private readonly Dictionary<int, (Phrase Phrase, string[] Needs)> _written = [];

    /// <param name="reserved">The names that the file itself uses.</param>
    public Listing(OpenLoopPlant plant, Language language, params string[] reserved)
    {
        _plant = plant;
        _language = language;
        _taken.UnionWith(reserved);
        foreach (ExportedTag tag in plant.Inputs.Concat(plant.Signals).Concat(plant.Parameters))
        {
            _tagNames.TryAdd(tag.Tag, Unique(tag.Tag.Name));
        }

        foreach (ExportedTag tag in plant.Inputs.Concat(plant.Parameters))
        {
            _written[tag.Node] = (new Phrase(NameOf(tag.Tag)), []);
        }

        foreach (ExportedState state in plant.States)
        {
            string name = Identifier($"{state.Origin.Owner.Name} {state.Origin.Label}");
            _stateNames[state.Origin] = Unique(_taken.Contains(name) ? $"{name}_state" : name);
            _written[state.Node] = (new Phrase(NameOf(state.Origin)), []);
        }

        WriteNodes();
        foreach (
            ExportedTag signal in plant.Signals.Where(signal => _written[signal.Node].Phrase.Text != NameOf(signal.Tag))
        )
        {
            Lines.Add(
                new Assignment(
                    signal.Tag.Owner,
                    NameOf(signal.Tag),
                    TextOf(signal.Node),
                    _written[signal.Node].Needs,
                    signal.Tag
                )
            );
        }
    }

    /// <summary>Each comes after those that it needs.</summary>
    public List<Assignment> Lines { get; } = [];

    /// <summary>Letters, digits and single underscores.</summary>
    public static string Identifier(string text) => NoPartOfName().Replace(text, "_").TrimEnd('_');

    /// <summary>Users' text as one line, which cannot end the comment that holds it.</summary>
    public static string OneLine(string text) =>
        string.Concat(text.Select(letter => char.IsControl(letter) || char.IsWhiteSpace(letter) ? ' ' : letter));

    public static string Described(Tag tag) =>
        OneLine(
            tag.Choices.Count > 0
                ? $"{tag.Meaning} [{string.Join(", ", tag.Choices.Select((choice, value) => $"{value} {choice}"))}]"
                : $"{tag.Meaning} [{tag.Unit.Symbol}]"
        );

    public static string Described(StateOrigin state) => OneLine($"{state.Name} [{state.Unit}]");

    /// <summary>The tag with an underscore for its dot. Where two tags come to the same name, the later gets one more at its end.</summary>
    public string NameOf(Tag tag) => _tagNames[tag];

    public string NameOf(StateOrigin state) => _stateNames[state];

    /// <summary>A rate or another node, as a number.</summary>
    public string TextOf(int node) => _language.AsNumber(_written[node].Phrase).Text;

    [GeneratedRegex("[^A-Za-z0-9_]+")]
    private static partial Regex NoPartOfName();

    private string Unique(string wanted)
    {
        string name = NoPartOfName().Replace(wanted, "_");
        while (!_taken.Add(name))
        {
            name += "_";
        }

        return name;
    }

    private void WriteNodes()
    {
        Graph graph = _plant.Graph;
        int[] uses = graph.CountUses(_plant.Results);
        bool[] isForOthers = UsedByOtherUnits(uses);
        HashSet<int> fixedDivisors = [.. _plant.Parameters.Where(tag => tag.Value != 0).Select(tag => tag.Node)];
        ILookup<int, Tag> signals = _plant.Signals.ToLookup(signal => signal.Node, signal => signal.Tag);
        for (int index = 0; index < uses.Length; index++)
        {
            Node node = graph.Nodes[index];
            if (node.Code == Node.NumberCode)
            {
                _written[index] = (Phrase.Of(node.Number), []);
                fixedDivisors.UnionWith(node.Number != 0 ? [index] : []);
            }

            if (node.IsLeaf || uses[index] == 0)
            {
                continue;
            }

            var operands = Enumerable.Range(0, node.Arity).Select(place => _written[node.Operand(place)]).ToList();
            Phrase phrase = _language.Write(
                node.Operation,
                [.. operands.Select(operand => operand.Phrase)],
                fixedDivisors.Contains(node.B)
            );
            _written[index] = (phrase, [.. operands.SelectMany(operand => operand.Needs)]);
            if (signals[index].Any() || uses[index] > 1 || isForOthers[index] || phrase.Text.Length > LongestPhrase)
            {
                AddLine(index, signals[index].FirstOrDefault());
            }
        }
    }

    private bool[] UsedByOtherUnits(int[] uses)
    {
        bool[] isForOthers = new bool[uses.Length];
        foreach (int user in Enumerable.Range(0, uses.Length).Where(node => uses[node] > 0))
        {
            Node node = _plant.Graph.Nodes[user];
            for (int place = 0; place < node.Arity; place++)
            {
                isForOthers[node.Operand(place)] |= _plant.OwnerOf(node.Operand(place)) != _plant.OwnerOf(user);
            }
        }

        return isForOthers;
    }

    private void AddLine(int node, Tag? signal)
    {
        Tag? inSi = _plant.TagsInSi.GetValueOrDefault(node);
        UnitOperation owner = (signal ?? inSi)?.Owner ?? _plant.OwnerOf(node);
        string name = (signal, inSi) switch
        {
            (not null, _) => NameOf(signal),
            (_, not null) => Unique($"{inSi.Name}_si"),
            _ => NextStepOf(owner),
        };
        Lines.Add(new Assignment(owner, name, TextOf(node), _written[node].Needs, signal));
        _written[node] = (new Phrase(name), [name]);
    }

    private string NextStepOf(UnitOperation owner)
    {
        _steps[owner] = _steps.GetValueOrDefault(owner) + 1;
        return Unique(FormattableString.Invariant($"{owner.Name}_{_steps[owner]}"));
    }
}
