using System.Diagnostics.CodeAnalysis;
using System.Drawing;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Simulation;
using VmdMvr.Dynamics.Summaries;

namespace VmdMvr.Dynamics.Results.Diagrams;

/// <summary>A plant's flowsheet as SVG, drawn from its connections alone. A page fills in the values.</summary>
[Experimental(Surface.ForSiblings)]
public sealed class Diagram
{
    // In steps of the pipes' grid, which is 10 px.
    private const int Step = 10;
    private const int LeastStep = 8;
    private const int BoxWidth = 16;
    private const int BoxHeight = 8;
    private const int Gap = 4;
    private const int Margin = 2;
    private const int Lines = 3;
    private const int LongestName = 18;

    private const string FileStyle = """
        svg { background: white; font: 13px sans-serif; }
        .pipe { fill: none; stroke: #555; stroke-width: 2.5; marker-end: url(#arrow); }
        .gas { stroke-width: 2; stroke-dasharray: 7 3; }
        .refrigerant { stroke-width: 2; stroke-dasharray: 10 3 2 3; }
        .service { stroke-width: 1.3; stroke-dasharray: 1.5 3; }
        .box { fill: #f6f6f5; stroke: #a4a4a2; }
        .name { font-weight: bold; }
        .body { fill: #dcdcda; stroke: #333; stroke-width: 1.5; }
        .lines { fill: none; stroke: #333; stroke-width: 1.5; }
        """;

    private readonly UnitOperation[] _units;

    public Diagram(Plant plant) => _units = [.. plant.Units.Where(IsDrawn)];

    public static bool IsDrawn(UnitOperation unit) =>
        unit is ProcessUnit { Apparatus: not (Ambient or PlantTotals or Prices) }
        && (unit.Ports.Count > 0 || unit.Tags.Any(tag => tag.Kind != TagKind.Parameter));

    /// <summary>What <c>flowsheet.js</c> shows, as it is now.</summary>
    public static JsonObject Readings(Plant plant) =>
        new()
        {
            ["values"] = JsonText.Object(
                plant
                    .Tags.Where(tag => tag.Kind != TagKind.Parameter)
                    .Select(tag => (tag.Name, (JsonNode?)JsonText.Number(tag.Shown)))
            ),
            ["running"] = JsonText.Texts(
                plant.Units.Where(unit => unit.Mode == UnitMode.Running).Select(unit => unit.Name)
            ),
            ["abnormal"] = JsonText.Texts(
                plant
                    .Units.OfType<Watch>()
                    .Where(watch => watch.IsActive)
                    .Select(watch =>
                        watch
                            .When?.Tags.Select(tag => (tag.Owner as Sensor)?.Measured ?? tag)
                            .FirstOrDefault()
                            ?.Owner.Name
                    )
                    .OfType<string>()
            ),
        };

    /// <summary>For a page, which has the styles.</summary>
    public string ToSvg() => Sheet().ToString(SaveOptions.DisableFormatting);

    /// <summary>As a file of its own, which shows each unit's kind in place of its values.</summary>
    public string ToSvgFile()
    {
        XElement sheet = Sheet();
        sheet.Attribute("style")!.Remove();
        foreach (
            (XElement box, UnitOperation unit) in sheet
                .Elements("g")
                .Select(box => (box, Array.Find(_units, unit => unit.Name == box.Attribute("data-name")!.Value)!))
        )
        {
            box.Elements("text").Skip(1).Remove();
            string[] words = (((ProcessUnit)unit).Kind ?? "equations").Split('_');
            box.Add(words.Select((word, line) => Element("text", [("x", 51), ("y", 42 + (16 * line))], word)));
        }

        sheet.AddFirst(new XElement("style", FileStyle));
        XNamespace svg = "http://www.w3.org/2000/svg";
        foreach (XElement element in sheet.DescendantsAndSelf())
        {
            element.Name = svg + element.Name.LocalName;
        }

        return $"{sheet}\n";
    }

    private XElement Sheet()
    {
        Pipe[] pipes =
        [
            .. _units.SelectMany(Pipe.Of).Where(pipe => pipe.From != pipe.To && IsDrawn(pipe.From) && IsDrawn(pipe.To)),
        ];
        int columns = Math.Max(5, (int)Math.Sqrt(1.3 * _units.Length));
        (int X, int Y)[] cells = new Placement(
            _units.Length,
            [.. pipes.Select(pipe => (Array.IndexOf(_units, pipe.From), Array.IndexOf(_units, pipe.To)))],
            columns,
            (_units.Length + columns) / columns
        ).Find();
        Dictionary<UnitOperation, Rectangle> boxes = _units
            .Zip(cells)
            .ToDictionary(
                pair => pair.First,
                pair => new Rectangle(
                    Margin + (pair.Second.X * (BoxWidth + Gap)),
                    Margin + (pair.Second.Y * (BoxHeight + Gap)),
                    BoxWidth,
                    BoxHeight
                )
            );
        Size sheet = new(
            boxes.Values.DefaultIfEmpty().Max(box => box.Right) + Margin + 1,
            boxes.Values.DefaultIfEmpty().Max(box => box.Bottom) + Margin + 1
        );
        PipeRouter router = new(sheet, boxes.Values);
        int Length(Pipe pipe) =>
            Math.Abs(boxes[pipe.From].X - boxes[pipe.To].X) + Math.Abs(boxes[pipe.From].Y - boxes[pipe.To].Y);
        return Element(
            "svg",
            [
                ("class", "flowsheet"),
                ("viewBox", $"0 0 {Step * Math.Max(sheet.Width, 100)} {Step * sheet.Height}"),
                ("role", "group"),
                (
                    "style",
                    $"min-width: {LeastStep * sheet.Width}px; --least-height: {(LeastStep + 1) * sheet.Height}px"
                ),
                ("aria-label", "Flowsheet"),
            ],
            Element(
                "marker",
                [
                    ("id", "arrow"),
                    ("viewBox", "0 0 10 10"),
                    ("refX", 10),
                    ("refY", 5),
                    ("markerWidth", 9),
                    ("markerHeight", 9),
                    ("markerUnits", "userSpaceOnUse"),
                    ("orient", "auto"),
                ],
                Element("path", [("d", "M0 0L10 5L0 10Z")])
            ),
            pipes
                .OrderBy(Length)
                .Select(pipe =>
                    Element(
                        "polyline",
                        [
                            ("class", $"pipe {pipe.Medium.ToString().ToLowerInvariant()}"),
                            (
                                "points",
                                string.Join(
                                    ' ',
                                    router
                                        .Lay(boxes[pipe.From], boxes[pipe.To])
                                        .Select(corner => $"{Step * corner.X},{Step * corner.Y}")
                                )
                            ),
                        ],
                        new XElement("title", $"{pipe.From} to {pipe.To}")
                    )
                ),
            boxes.OrderBy(box => (box.Value.Y, box.Value.X)).Select(box => Draw(box.Key, box.Value))
        );
    }

    private static XElement Element(string name, (string Name, object? Value)[] attributes, params object?[] content) =>
        new(
            name,
            attributes
                .Where(attribute => attribute.Value is not null)
                .Select(attribute => new XAttribute(attribute.Name, attribute.Value!)),
            content
        );

    private static XElement Draw(UnitOperation unit, Rectangle box)
    {
        (string body, string lines) = Symbols.Of(unit);
        IEnumerable<(string, object?)[]> values = Symbols
            .Values(unit)
            .Select(
                (string, object?)[] (shown) =>
                    [
                        ("data-tag", shown.Tag.Name),
                        ("data-unit", shown.Tag.Unit.Symbol),
                        ("data-word", shown.Word),
                        ("data-choices", shown.Tag.Choices.Count > 0 ? string.Join(' ', shown.Tag.Choices) : null),
                    ]
            );
        return Element(
            "g",
            [
                ("class", unit.IsMachine ? "unit machine" : "unit"),
                ("data-name", unit.Name),
                ("transform", $"translate({Step * box.X} {Step * box.Y})"),
            ],
            new XElement("title", unit.Name),
            Element("rect", [("class", "box"), ("width", Step * BoxWidth), ("height", Step * BoxHeight), ("rx", 4)]),
            Element(
                "text",
                [("class", "name"), ("x", 7), ("y", 17)],
                unit.Name.Length > LongestName ? $"{unit.Name[..5]}…{unit.Name[^(LongestName - 6)..]}" : unit.Name
            ),
            Element(
                "g",
                [("transform", "translate(5 29)")],
                Element("path", [("class", "body"), ("d", body)]),
                unit.Tags.FirstOrDefault(tag => tag.Role == TagRole.Level) is { } level
                    ? Element(
                        "rect",
                        [
                            ("class", "level"),
                            ("data-level", level.Name),
                            ("x", 9),
                            ("width", 22),
                            ("y", 35),
                            ("height", 0),
                        ]
                    )
                    : null,
                Element("path", [("class", "lines"), ("d", lines)])
            ),
            (unit.IsMachine ? values.Prepend([("class", "state")]) : values)
                .Take(Lines)
                .Select((attributes, line) => Element("text", [("x", 51), ("y", 36 + (18 * line)), .. attributes], ""))
        );
    }
}
