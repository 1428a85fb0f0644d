using System.Text;
using System.Xml;
using System.Xml.Linq;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Scenarios;
using VmdMvr.Dynamics.Scenarios.Quantities;
using VmdMvr.Dynamics.Simulation;

namespace VmdMvr.Dynamics.Native.Fmi;

/// <summary>Writes <c>modelDescription.xml</c> from a scenario's tags.</summary>
public sealed class ModelDescription(Scenario scenario, string token, int version)
{
    public const string Identifier = "vmdmvr";

    private readonly Session _session = new(scenario);

    internal byte[] ToBytes()
    {
        Variable[] variables = _session.Variables;
        bool isTwo = version == 2;
        string state = isTwo ? "FMUstate" : "FMUState";
        int[] outputs =
        [
            .. Enumerable.Range(1, variables.Length - 1).Where(place => variables[place].Kind == TagKind.Signal),
        ];
        XElement root = Element(
            "fmiModelDescription",
            [
                ("fmiVersion", $"{version}.0"),
                ("modelName", scenario.Name),
                (isTwo ? "guid" : "instantiationToken", token),
                ("description", scenario.Title),
                ("generationTool", $"vmdmvr {Product.Version}"),
                ("variableNamingConvention", "structured"),
            ],
            Element(
                "CoSimulation",
                [
                    ("modelIdentifier", Identifier),
                    ("canHandleVariableCommunicationStepSize", true),
                    ($"canGetAndSet{state}", true),
                    ($"canSerialize{state}", true),
                    ("canNotUseMemoryManagementFunctions", isTwo ? true : null),
                ]
            ),
            new XElement(
                "UnitDefinitions",
                variables
                    .Select(variable => variable.Unit)
                    .Where(unit => unit.Symbol != "-")
                    .DistinctBy(unit => unit.Symbol)
                    .Select(Define)
            ),
            new XElement(
                "LogCategories",
                Element("Category", [("name", CoSimulation.EventCategory)]),
                Element("Category", [("name", CoSimulation.ErrorCategory)])
            ),
            Element(
                "DefaultExperiment",
                [
                    ("startTime", scenario.StartTime),
                    ("stopTime", scenario.Settings.Duration),
                    ("stepSize", scenario.Recording.Interval * scenario.Settings.TickLength),
                ]
            ),
            new XElement("ModelVariables", variables.Select(Declare)),
            new XElement(
                "ModelStructure",
                isTwo
                    ? Array.ConvertAll(["Outputs", "InitialUnknowns"], list => new XElement(
                        list,
                        outputs.Select(place => Element("Unknown", [("index", place + 1)]))
                    ))
                    :
                    [
                        .. Array
                            .ConvertAll(["Output", "InitialUnknown"], item =>
                                outputs.Select(place => Element(item, [("valueReference", place)]))
                            )
                            .SelectMany(items => items),
                    ]
            )
        );
        return Encoding.UTF8.GetBytes(
            $"<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n{root.ToString().ReplaceLineEndings("\n")}\n"
        );
    }

    /// <summary>Null leaves an attribute out. Users' text loses only what XML cannot hold.</summary>
    private static XElement Element(
        string name,
        (string Name, object? Value)[] attributes,
        params XElement?[] children
    ) =>
        new(
            name,
            attributes
                .Where(attribute => attribute.Value is not null)
                .Select(attribute => new XAttribute(
                    attribute.Name,
                    attribute.Value is string text
                        ? string.Concat(
                            text.EnumerateRunes()
                                .Select(rune =>
                                    !Rune.IsControl(rune) && (!rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value))
                                        ? rune.ToString()
                                        : " "
                                )
                        )
                        : attribute.Value!
                )),
            children
        );

    private static XElement Define(UnitOfMeasure unit)
    {
        // A siemens is A² s³/(kg m²).
        (double mass, double length, double time, double temperature, double siemens, double amount) =
            UnitParser.DimensionOf(unit);
        (string, double)[] powers =
        [
            ("kg", mass - siemens),
            ("m", length - (2 * siemens)),
            ("s", time + (3 * siemens)),
            ("A", 2 * siemens),
            ("K", temperature),
            ("mol", amount),
        ];
        return Element(
            "Unit",
            [("name", unit.Symbol)],
            Element(
                "BaseUnit",
                [
                    .. powers.Where(power => power.Item2 != 0).Select(power => (power.Item1, (object?)power.Item2)),
                    ("factor", unit.Scale),
                    ("offset", unit.Offset == 0 ? null : unit.Offset),
                ]
            )
        );
    }

    private XElement Declare(Variable variable, int place)
    {
        bool isSignal = variable.Kind == TagKind.Signal;
        (string, object?)[] role =
        [
            ("name", variable.Name),
            ("valueReference", place),
            (
                "description",
                variable.Meaning
                    + (
                        variable.Tag?.Choices is [_, ..] choices
                            ? $" ({string.Join(", ", choices.Select((choice, index) => $"{index} {choice}"))})"
                            : ""
                    )
            ),
            (
                "causality",
                place == 0 ? "independent"
                : isSignal ? "output"
                : variable.Kind == TagKind.Input ? "input"
                : "parameter"
            ),
            (
                "variability",
                variable.Kind == TagKind.Parameter ? "fixed"
                : variable.IsWholeNumber ? "discrete"
                : "continuous"
            ),
        ];
        (string, object?)[] type =
        [
            ("unit", variable.Unit.Symbol == "-" ? null : variable.Unit.Symbol),
            ("relativeQuantity", variable.Unit.IsDifference ? true : null),
            ("min", variable.Minimum),
            ("max", variable.Maximum),
            ("start", isSignal ? null : _session.Starts[place]),
        ];
        return version == 2
            ? Element("ScalarVariable", role, Element("Real", type))
            : Element("Float64", [.. role, .. type]);
    }
}
