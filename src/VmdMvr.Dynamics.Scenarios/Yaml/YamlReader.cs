using System.Diagnostics.CodeAnalysis;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace VmdMvr.Dynamics.Scenarios.Yaml;

/// <summary>Builds values from the parser's events, so that duplicate keys and runaway nesting get clear errors.</summary>
[Experimental(Surface.ForSiblings)]
public sealed class YamlReader
{
    private const int DeepestNesting = 32;
    private const int MostValues = 1_000_000;

    // In characters. A longer file is seldom read twice, and would take much memory.
    private const int LongestRemembered = 100_000;

    private static readonly Remembered<(string Name, string Text), YamlMap> Known = new(most: 16);

    private readonly SourceFile _file;
    private readonly MistakeList _mistakes;
    private readonly Parser _parser;
    private readonly Dictionary<string, (YamlValue Value, long Size)> _anchors = [];
    private long _count;

    private YamlReader(SourceFile file, MistakeList mistakes)
    {
        _file = file;
        _mistakes = mistakes;
        _parser = new Parser(new StringReader(file.Text));
    }

    public static YamlMap Read(SourceFile file, MistakeList mistakes)
    {
        if (Known.TryGet((file.Name, file.Text), out YamlMap known))
        {
            return known;
        }

        int mistakesBefore = mistakes.Count;
        YamlMap map = ReadAnew(file, mistakes);
        bool isSound = mistakes.Count == mistakesBefore;
        return isSound && file.Text.Length <= LongestRemembered ? Known.Add((file.Name, file.Text), map) : map;
    }

    private static YamlMap ReadAnew(SourceFile file, MistakeList mistakes)
    {
        YamlReader reader = new(file, mistakes);
        try
        {
            return reader.ReadDocument();
        }
        catch (YamlException error)
        {
            throw reader.Explain(error.Start, error.Message);
        }
        catch (Exception error)
            when (error is InvalidOperationException or ArgumentException or FormatException or OverflowException)
        {
            // The parser's scanner throws these for some unclosed brackets and bad escapes.
            throw reader.Explain(reader._parser.Current?.End ?? Mark.Empty, "it cannot be read past this point");
        }
    }

    private InputException Explain(Mark mark, string cause)
    {
        // The parser blames the start of the enclosing map for an odd blank, so that is looked for here.
        string[] lines = _file.Text.ReplaceLineEndings("\n").Split('\n');
        int odd = Array.FindIndex(lines, line =>
            (line.Trim().Length > 0 && line.TakeWhile(char.IsWhiteSpace).Any(blank => blank != ' '))
            || line.Contains(":\u00A0", StringComparison.Ordinal)
        );
        return odd >= 0
            ? new InputException(
                new Location(_file.Name, odd + 1, 1),
                "this is not valid YAML (a tab or a no-break space)",
                "indent with plain spaces, and put a plain space after a colon"
            )
            : new InputException(
                At(mark),
                $"this is not valid YAML ({cause.TrimEnd('.')})",
                _file.Text.StartsWith("```", StringComparison.Ordinal)
                    ? "remove the ``` lines around it"
                    : "check the indentation, brackets and quotes here and on the line before"
            );
    }

    private Location At(Mark mark) => new(_file.Name, Math.Max(mark.Line, 1), Math.Max(mark.Column, 1));

    private YamlMap ReadDocument()
    {
        Location top = new(_file.Name, 1, 1);
        if (_file.Text.Contains('\0', StringComparison.Ordinal))
        {
            throw new InputException(top, "this is not a text file", "save it as plain text");
        }

        _parser.Consume<StreamStart>();
        YamlValue? root = null;
        while (_parser.TryConsume<DocumentStart>(out DocumentStart? start))
        {
            YamlValue document = ReadValue(0);
            _parser.Consume<DocumentEnd>();
            root =
                document.IsEmpty ? root
                : root is null ? document
                : throw new InputException(
                    At(start.Start),
                    "a second YAML document starts here",
                    "remove the '---', or put it in a file of its own"
                );
        }

        return (
            root
            ?? throw new InputException(top, "the file is empty", "start from a copy of a built-in: vmdmvr new startup")
        ).AsMap("key: value");
    }

    private YamlValue ReadValue(int depth)
    {
        ParsingEvent next = _parser.Consume<ParsingEvent>();
        Location where = At(next.Start);
        long countBefore = _count++;
        if (depth > DeepestNesting)
        {
            throw new InputException(
                where,
                $"lists and maps are nested more than {DeepestNesting} deep",
                "check the brackets"
            );
        }

        YamlValue value = next switch
        {
            Scalar scalar => new YamlText(
                where,
                scalar.Value,
                scalar.Style == ScalarStyle.Plain && scalar.Value is "" or "~" or "null"
            ),
            SequenceStart => ReadList(where, depth),
            MappingStart => ReadMap(where, depth),
            AnchorAlias alias when _anchors.TryGetValue(alias.Value.Value, out var anchored) => Repeat(anchored),
            _ => throw new InputException(
                where,
                "a value that starts with '*' refers to an anchor, and there is none of this name",
                "put it in quotes"
            ),
        };
        if (next is NodeEvent { Anchor.IsEmpty: false } node)
        {
            _anchors[node.Anchor.Value] = (value, _count - countBefore);
        }

        return _count <= MostValues
            ? value
            : throw new InputException(
                where,
                "the file holds more than a million values, counting repeats by alias",
                "use 'every' for what repeats"
            );
    }

    private YamlValue Repeat((YamlValue Value, long Size) anchored)
    {
        _count += anchored.Size;
        return anchored.Value;
    }

    private YamlList ReadList(Location where, int depth)
    {
        List<YamlValue> items = [];
        while (!_parser.TryConsume<SequenceEnd>(out _))
        {
            items.Add(ReadValue(depth + 1));
        }

        return new YamlList(where, items);
    }

    private YamlMap ReadMap(Location where, int depth)
    {
        List<(YamlText, YamlValue)> entries = [];
        List<(YamlText Key, YamlValue Value)> merged = [];
        Dictionary<string, Location> seen = [];
        while (!_parser.TryConsume<MappingEnd>(out _))
        {
            YamlValue name = ReadValue(depth + 1);
            YamlText key = name as YamlText ?? throw name.Wrong("a key must be a plain name", "check the brackets");
            YamlValue value = ReadValue(depth + 1);
            if (key.Value == "<<")
            {
                merged.AddRange(value.AsOneOrMore().SelectMany(map => map.AsMap("<<: *anchor").Entries));
            }
            else if (seen.TryAdd(key.Value, key.Where))
            {
                entries.Add((key, value.IsEmpty ? value with { Where = key.Where } : value));
            }
            else
            {
                _mistakes.Add(
                    key.Where,
                    FormattableString.Invariant(
                        $"duplicate key {Spelling.Quoted(key.Value)}, first given on line {seen[key.Value].Line}"
                    ),
                    "keep one of the two"
                );
            }
        }

        // A merge key adds the entries of other maps, but not over the map's own or those of an earlier one.
        entries.AddRange(merged.Where(entry => seen.TryAdd(entry.Key.Value, entry.Key.Where)));
        return new YamlMap(where, entries);
    }
}
