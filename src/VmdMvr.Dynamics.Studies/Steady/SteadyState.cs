using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Equipment;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Integration;
using VmdMvr.Dynamics.Scenarios;
using VmdMvr.Dynamics.Simulation;

namespace VmdMvr.Dynamics.Studies.Steady;

/// <summary>An operating point, which the scenario's tags then hold, or why there is none.</summary>
/// <param name="Failure">Null where the point was found.</param>
public sealed record SteadyPoint(Scenario Scenario, string? Failure)
{
    /// <summary>What to know about a point that was found.</summary>
    public IReadOnlyList<string> Remarks { get; init; } = [];

    /// <summary>A tag's value in its own unit.</summary>
    internal double this[string tag] => Scenario.Plant[tag].Unit.FromSi(Scenario.Plant[tag].Value);
}

/// <summary>Finds where a plant comes to rest if the inputs and deposits at the end of its scenario are held.</summary>
/// <remarks>
/// It integrates over ever longer spans, rather than solving f = 0. So it keeps what a closed plant conserves,
/// and finds the stable state that a long run would reach.
/// </remarks>
internal static class SteadyState
{
    private const double Hour = 3600;
    private const double Tolerance = 1e-7;

    // A plant that needs more is oscillating.
    private const int MostStepsPerSpan = 30_000;

    // No state moves by more than this share of its size in a span as long as all before it.
    private const double Settled = 1e-5;
    private const double ShortestHold = 32 * Hour;
    private const double LongestHold = 4096 * Hour;

    // A drift under this share per hour, which does not die away, is left out with a remark: seepage, for one.
    private const double Creep = 4e-5;

    // A plant that has lost this much of its output has run down, rather than settled.
    private const double RunDown = 0.05;
    private const double LeastDistillate = 0.01 / Hour;

    /// <param name="held">Inputs to change at the end of the run.</param>
    /// <exception cref="OperationCanceledException">It was interrupted.</exception>
    public static SteadyPoint Find(
        Scenario scenario,
        IReadOnlyList<Command> held,
        CancellationToken interrupt = default
    ) => After(new DirectHost().Run(scenario.CreateSimulator([], interrupt: interrupt)), scenario, held, interrupt);

    /// <summary>The same for a scenario that has been run.</summary>
    public static SteadyPoint After(
        RunResult run,
        Scenario scenario,
        IReadOnlyList<Command> held,
        CancellationToken interrupt
    )
    {
        interrupt.ThrowIfCancellationRequested();
        if (run.Status == RunStatus.Failed || run.Unfinished.Count > 0)
        {
            return new SteadyPoint(
                scenario,
                run.Status == RunStatus.Failed
                    ? run.Reason
                    : $"the scenario ends while {run.Unfinished[0]}; lengthen its duration"
            );
        }

        HeldPlant plant = new(scenario.Plant, held);
        Integrator integrator = Integrator.Create(IntegrationMethod.Stiff, plant, Tolerance);
        integrator.MostAttemptsPerInterval = MostStepsPerSpan;
        double[] state = [.. plant.Start];
        double[] rates = new double[state.Length];
        Drift drift = new(scenario.Plant);
        string slowest = "";
        double firstDistillate = 0;
        double lastPace = double.PositiveInfinity;
        for (double time = 0, span = Hour / 8; time < LongestHold; time += span, span = time)
        {
            double[] before = [.. state];
            try
            {
                plant.ComputeRates(state, rates);
                integrator.Advance(state, rates, span, interrupt);
                plant.Publish(state);
            }
            catch (Exception failure) when (failure is IntegrationException or NotFiniteNumberException)
            {
                string stuck = failure is IntegrationException { RanOutOfSteps: true } restless
                    ? $"{restless.StateName} keeps moving fast, as in a cycle"
                    : failure.Message;
                return new SteadyPoint(scenario, $"there is no steady state: {drift.Explain() ?? stuck}");
            }

            drift.Observe(before, state, time + span, span);
            double distillate = scenario.Plant["plant.distillate_rate"];
            firstDistillate = time == 0 ? distillate : firstDistillate;
            if (
                firstDistillate > LeastDistillate
                && scenario.Plant["plant.power"] > 0
                && distillate < RunDown * firstDistillate
                && drift.Explain() is { } cause
            )
            {
                return new SteadyPoint(scenario, $"there is no steady state: {cause}");
            }

            (double change, string fastest) = LargestChange(plant, before, state);
            double pace = change / span * Hour;
            if (time + span >= ShortestHold && (change < Settled || (pace < Creep && pace > 0.9 * lastPace)))
            {
                string? remark =
                    distillate <= LeastDistillate && Receiver.IsAmong(scenario.Plant.Units)
                        ? "the plant makes no distillate at this point"
                    : change < Settled ? null
                    : FormattableString.Invariant(
                        $"{fastest} still creeps by {pace * 2400:0.###} % a day, which is left out"
                    );
                return
                    held.FirstOrDefault(command =>
                        Math.Abs(command.Tag.Value - command.Value) > 1e-9 * (1 + Math.Abs(command.Value))
                    ).Tag
                        is { } moved
                    ? new SteadyPoint(
                        scenario,
                        $"{moved.Name} cannot be held, because the plant moves it; for a loop's output, put the loop in manual"
                    )
                    : new SteadyPoint(scenario, null)
                    {
                        Remarks =
                        [
                            .. new[] { remark }.OfType<string>(),
                            .. plant.Remarks,
                            .. plant.Accumulators.Select(name =>
                                $"{name} only adds up, so it is as at the scenario's end"
                            ),
                        ],
                    };
            }

            lastPace = pace;
            slowest = fastest;
        }

        return new SteadyPoint(
            scenario,
            $"there is no steady state within {Clock.Format(LongestHold)}: {drift.Explain() ?? $"{slowest} keeps moving"}"
        );
    }

    private static (double Change, string State) LargestChange(HeldPlant plant, double[] before, double[] after) =>
        plant
            .States.Index()
            .Where(state => !state.Item.IsTotal)
            .Select(state =>
                (
                    Math.Abs(after[state.Index] - before[state.Index])
                        / (state.Item.Scale + Math.Abs(after[state.Index])),
                    state.Item.Name
                )
            )
            .Max();
}
