using System.Text;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Scenarios;
using VmdMvr.Dynamics.Scenarios.Yaml;

namespace VmdMvr.Dynamics.Native.Fmi;

/// <summary>The inputs and outputs of an FMU, by name.</summary>
/// <param name="AreChosen">Whether the user has named them. The inputs are then the host's from the start.</param>
public sealed record FmuPorts(IReadOnlyList<string> Inputs, IReadOnlyList<string> Outputs, bool AreChosen)
{
    /// <summary>The resource that names the host's inputs, one a line. It is empty in an FMU with all tags as ports.</summary>
    private const string ResourceName = "inputs.txt";

    /// <summary>With neither list, every input and signal is a port. With one, there are no inputs, or all signals are outputs.</summary>
    /// <exception cref="InputException">A name is wrong.</exception>
    public static FmuPorts Read(Scenario scenario, YamlText[] inputs, YamlText[] outputs)
    {
        Variable[] variables = Variable.Of(scenario)[1..];
        string[] NamesOf(TagKind kind) =>
            [.. variables.Where(variable => variable.Kind == kind).Select(variable => variable.Name)];
        if (inputs.Length + outputs.Length == 0)
        {
            return new FmuPorts(NamesOf(TagKind.Input), NamesOf(TagKind.Signal), AreChosen: false);
        }

        bool IsProcedure(YamlText name) =>
            variables.Any(variable => variable.Procedure is not null && variable.Name == name.Value);
        return MistakeList.Collect(mistakes =>
        {
            List<string> moved = mistakes.Each(inputs, name =>
                IsProcedure(name) ? name.Value : ReadInput(scenario, name)
            );
            List<string> watched = mistakes.Each(outputs, name =>
                (IsProcedure(name) || scenario.Tags.Find(name).Kind != TagKind.Parameter) && !moved.Contains(name.Value)
                    ? name.Value
                    : throw name.Wrong(
                        $"{name.Value} is a parameter or one of the inputs, so it is no output",
                        "leave it out"
                    )
            );
            return new FmuPorts(
                [.. moved.Distinct()],
                outputs.Length > 0 ? [.. watched.Distinct()] : NamesOf(TagKind.Signal),
                AreChosen: true
            );
        });
    }

    internal static string[] HostsInputsIn(string resources) =>
        Path.Combine(resources, ResourceName) is var path && File.Exists(path) ? File.ReadAllLines(path) : [];

    /// <summary>It is always written, so that it replaces an older one where a host unpacks into the same folder.</summary>
    internal (string Name, byte[] Content) AsResource() =>
        (ResourceName, Encoding.UTF8.GetBytes(string.Join('\n', AreChosen ? Inputs : [])));

    private static string ReadInput(Scenario scenario, YamlText name)
    {
        Tag input = scenario.Tags.FindSettable(name, duringRun: true);
        return scenario.Script.Histories.Any(history => history.Input == input)
            ? throw name.Wrong(
                $"{input.Name} follows a history or a test signal, so the host cannot have it",
                "keep one of the two"
            )
            : input.Name;
    }
}
