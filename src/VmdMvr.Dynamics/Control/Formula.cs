using System.Diagnostics.CodeAnalysis;
using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Control;

/// <summary>A value that a file gives, in SI units: a number, or an expression in tags.</summary>
/// <remarks>It has a small graph of its own, which can be evaluated at a tick or recorded into a plant's equations.</remarks>
[Experimental(Surface.ForSiblings)]
public sealed class Formula
{
    // The episodes of a dataset have the same formulas. Sharing a tape lets it run often enough to be compiled.
    private static readonly Recent<Tape> Tapes = new(most: 256);

    private readonly Expr _result;
    private readonly Tag[] _tags;
    private readonly int[] _nodesOfTags;
    private readonly int? _nodeOfMargin;
    private Tape? _tape;
    private double[] _values = [];

    /// <param name="variables">The tags that it names, in the order in which it does.</param>
    /// <param name="margin">For a condition, the variable that widens its first comparison.</param>
    public Formula(Expr result, IReadOnlyDictionary<Tag, Expr> variables, string text, Expr? margin = null)
    {
        _result = result;
        _tags = [.. variables.Keys];
        _nodesOfTags = [.. variables.Values.Select(variable => variable.Node)];
        _nodeOfMargin = margin?.Node;
        Text = text;
    }

    /// <summary>As the user wrote it.</summary>
    public string Text { get; }

    public IReadOnlyList<Tag> Tags => _tags;

    /// <summary>Whether it names no tag.</summary>
    public bool IsNumber => _tags.Length == 0;

    /// <summary>Whether it names only parameters, and so has one value throughout a run.</summary>
    internal bool IsFixed => Array.TrueForAll(_tags, tag => tag.Kind == TagKind.Parameter);

    /// <summary>With the tags' present values.</summary>
    public double Value => ValueWith(margin: 0);

    /// <summary>Tells it from other values in a snapshot. A number, and a tag plus a number, have the form of version 0.1.</summary>
    internal string Signature =>
        TagPlusNumber() is var (tag, number)
            ? FormattableString.Invariant($"{tag}{number:+0.######e0;-0.######e0}")
            : Text;

    public static Formula Of(double number) => new(number, new Dictionary<Tag, Expr>(), "");

    public static Formula Of(Tag tag, double plus = 0)
    {
        Expr variable = new Graph().Variable();
        return new Formula(variable + plus, new Dictionary<Tag, Expr> { [tag] = variable }, tag.Name);
    }

    internal double ValueWith(double margin)
    {
        if (_result.Graph is not { } graph)
        {
            return _result.Number;
        }

        _tape ??= Prepare(graph);
        for (int index = 0; index < _tags.Length; index++)
        {
            _values[_nodesOfTags[index]] = _tags[index].Value;
        }

        if (_nodeOfMargin is { } node)
        {
            _values[node] = margin;
        }

        _tape.Run(_values);
        return _values[_result.Node];
    }

    /// <summary>The same expression in another graph.</summary>
    /// <param name="valueOf">What stands for a tag there.</param>
    internal Expr Record(Func<Tag, Expr> valueOf)
    {
        Expr Replace(int node) => node == _nodeOfMargin ? 0 : valueOf(_tags[Array.IndexOf(_nodesOfTags, node)]);
        return _result.Graph is { } graph ? new GraphCopy(graph, Replace).Of(_result) : _result;
    }

    /// <summary>Finds its tape, and makes room for the values.</summary>
    private Tape Prepare(Graph graph)
    {
        int result = _result.Node;
        Places places = Places.OfAll(graph);
        Tape NewTape()
        {
            bool[] isNeeded = graph.NeededFor([result]);
            return new Tape("formula", new Schedule(graph, node => isNeeded[node]), places, node => node == result);
        }

        Tape tape = Tapes.GetOrMake(new GraphKey(graph, [_result]), NewTape);
        _values = places.CreateValues();
        Array.Resize(ref _values, tape.Room);
        return tape;
    }

    /// <summary>Null where it has another form.</summary>
    private (Tag? Tag, double Number)? TagPlusNumber()
    {
        if (_result.Graph is not { } graph)
        {
            return (null, _result.Number);
        }

        if (_nodesOfTags is not [int variable])
        {
            return null;
        }

        Node last = graph.Nodes[_result.Node];
        if (_result.Node == variable)
        {
            return (_tags[0], 0);
        }

        bool isSum = last.Code == Operations.Add.Code;
        bool isOffset =
            (isSum || last.Code == Operations.Subtract.Code) && last.A == variable && graph.ExprOf(last.B).IsNumber;
        return isOffset ? (_tags[0], (isSum ? 1 : -1) * graph.Nodes[last.B].Number) : null;
    }
}
