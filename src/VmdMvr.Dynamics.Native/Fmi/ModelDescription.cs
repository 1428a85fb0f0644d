using System.Text;
using System.Xml;
using System.Xml.Linq;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Scenarios;
using VmdMvr.Dynamics.Scenarios.Quantities;
using VmdMvr.Dynamics.Simulation;

namespace VmdMvr.Dynamics.Native.Fmi;

/// <summary>Writes <c>modelDescription.xml</c> from a scenario's tags.</summary>
public sealed class ModelDescription(Scenario scenario, FmuPorts ports, string token, int version)
{
    public const string Identifier = "vmdmvr";

    private readonly Session _session = new(scenario);

    internal byte[] ToBytes()
    {
        HashSet<string> named = [.. ports.Inputs, .. ports.Outputs];
        (int Place, Variable Variable)[] declared =
        [
            .. _session
                .Variables.Index()
                .Where(each =>
                    each.Index == 0 || each.Item.Kind == TagKind.Parameter || named.Contains(each.Item.Name)
                ),
        ];
        bool isTwo = version == 2;
        string state = isTwo ? "FMUstate" : "FMUState";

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
                declared
                    .Select(each => each.Variable.Unit)
                    .Where(unit => unit.Symbol != "-")
                    .DistinctBy(unit => unit.Symbol)
                    .Select(Define)
            ),
            new XElement(
                "LogCategories",
                FmuLog.Categories.Select(category => Element("Category", [("name", category)]))
            ),
            Element(
                "DefaultExperiment",
                [
                    ("startTime", scenario.StartTime),
                    ("stopTime", scenario.Settings.Duration),
                    ("stepSize", scenario.Recording.Interval * scenario.Settings.TickLength),
                ]
            ),
            new XElement("ModelVariables", declared.Select(each => Declare(each.Variable, each.Place))),
            Structure(declared)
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

    /// <summary>For each output, the inputs that can move it at once. At the start it can depend on any value, so that lists none.</summary>
    private XElement Structure((int Place, Variable Variable)[] declared)
    {
        // FMI 2 counts the declared variables from 1, and FMI 3 takes their value references.
        (int Number, Variable Variable)[] numbered =
        [
            .. declared.Select((each, index) => (version == 2 ? index + 1 : each.Place, each.Variable)),
        ];
        Feedthrough feedthrough = new(scenario.Plant);
        (int Number, HashSet<Tag> Reached)[] inputs =
        [
            .. numbered
                .Where(each => each.Variable.Tag is not null && ports.Inputs.Contains(each.Variable.Name))
                .Select(each => (each.Number, feedthrough.ReachedFrom(each.Variable.Tag!))),
        ];
        string Dependencies(Variable output) =>
            string.Join(
                ' ',
                inputs
                    .Where(input => output.Tag is { } tag && input.Reached.Contains(tag))
                    .Select(input => input.Number)
            );
        IEnumerable<XElement> Unknowns(string name, bool isInitial) =>
            numbered
                .Where(each => ports.Outputs.Contains(each.Variable.Name))
                .Select(each =>
                    Element(
                        name,
                        [
                            (version == 2 ? "index" : "valueReference", each.Number),
                            ("dependencies", isInitial ? null : Dependencies(each.Variable)),
                        ]
                    )
                );
        return version == 2
            ? new XElement(
                "ModelStructure",
                new XElement("Outputs", Unknowns("Unknown", isInitial: false)),
                new XElement("InitialUnknowns", Unknowns("Unknown", isInitial: true))
            )
            : new XElement(
                "ModelStructure",
                Unknowns("Output", isInitial: false),
                Unknowns("InitialUnknown", isInitial: true)
            );
    }

    private XElement Declare(Variable variable, int place)
    {
        bool isSignal = variable.Kind == TagKind.Signal || ports.Outputs.Contains(variable.Name);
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
