using System.Diagnostics.CodeAnalysis;
using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Simulation;

namespace VmdMvr.Dynamics.Scenarios;

/// <summary>A snapshot that a scenario goes on from, with the inputs that the scenario changes there.</summary>
[Experimental(Surface.ForSiblings)]
public sealed record Resumption(Snapshot Snapshot, IReadOnlyList<SetStep> Changes)
{
    /// <summary>What the scenario as run calls the snapshot. No script can give one this name.</summary>
    public const string FileName = "resumed.from.snapshot";

    /// <summary>The snapshot has the inputs, but for those to which this scenario gives another first value than its run did.</summary>
    /// <param name="flagged">Inputs that a flag or a study gives, which are set in any case.</param>
    /// <exception cref="InputException">It does not fit.</exception>
    internal static Resumption Read(
        byte[] bytes,
        string file,
        Plant plant,
        Script script,
        RunSettings settings,
        Settings values,
        IEnumerable<Tag> flagged,
        MistakeList mistakes
    )
    {
        Snapshot snapshot = SnapshotFile.Read(bytes, file);
        try
        {
            new Simulator(plant, script, settings, []).Restore(snapshot);
        }
        catch (SnapshotException refusal)
        {
            throw new InputException(
                new Location(file),
                $"the snapshot does not fit: {refusal.Problem}",
                refusal.Remedy
            );
        }

        var differing = DifferingFirstValues(plant, snapshot).ToList();
        foreach (
            (Tag tag, double value) in differing.Where(first =>
                first.Key is { Kind: TagKind.Parameter, Owner: not ControlUnit }
            )
        )
        {
            if (tag.Role != TagRole.InitialCondition || values.ProvenanceOf(tag) == Provenance.Scenario)
            {
                mistakes.Warn(
                    new Location(file),
                    $"{tag.Name} was {tag.Format(snapshot.Number($"first values/{tag}"))} in the snapshot's run, and is {tag.Format(value)} here",
                    tag.Role == TagRole.InitialCondition
                        ? "the snapshot's holdups take its place"
                        : "the holdups are kept, so temperatures and pressures may jump"
                );
            }
        }

        IEnumerable<Tag> changed = differing
            .Select(first => first.Key)
            .Where(tag => values.ProvenanceOf(tag) == Provenance.Scenario)
            .Union(flagged)
            .Where(tag => tag.Kind == TagKind.Input);
        return new Resumption(
            snapshot,
            [.. changed.Select(tag => new SetStep(new Assignment(tag, Formula.Of(plant.FirstValues[tag]))))]
        );
    }

    /// <summary>The plant's first values that were others in the snapshot's run.</summary>
    public static IEnumerable<KeyValuePair<Tag, double>> DifferingFirstValues(Plant plant, Snapshot snapshot) =>
        plant.FirstValues.Where(first =>
            snapshot.Number($"first values/{first.Key}") is var saved && !double.IsNaN(saved) && saved != first.Value
        );

    internal void Apply(Simulator simulator)
    {
        simulator.Restore(Snapshot);
        simulator.Sequencer.Schedule("parameters", Changes);
    }
}
