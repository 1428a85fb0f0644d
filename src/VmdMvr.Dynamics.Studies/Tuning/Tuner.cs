using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Scenarios;
using VmdMvr.Dynamics.Simulation;

namespace VmdMvr.Dynamics.Studies.Tuning;

/// <summary>A loop's answer to a step of its setpoint, from rest. All is in SI units.</summary>
/// <param name="Share">The measurement's move as a share of the step, at each tick.</param>
public sealed record Trial(
    double Gain,
    double IntegralTime,
    double DerivativeTime,
    double[] Share,
    double[] Output,
    double Step,
    double Tick
)
{
    internal const double SettlingBand = 0.05;

    public double Overshoot => Math.Max(Share.Max() - 1, 0);

    /// <summary>Null unless it stays within the band over the last fifth of the trial.</summary>
    public double? SettlingTime =>
        Array.FindLastIndex(Share, share => Math.Abs(share - 1) > SettlingBand) + 1 is var ticks
        && ticks < 0.8 * Share.Length
            ? ticks * Tick
            : null;

    public double IntegralAbsoluteError => Share.Sum(share => Math.Abs(share - 1)) * Math.Abs(Step) * Tick;
}

/// <param name="Response">The measurement's answer to the output's step, at each tick.</param>
public sealed record TuningResult(
    PidLoop Loop,
    double OutputStep,
    double[] Response,
    ProcessModel Model,
    double ClosedLoopTime,
    Trial Old,
    Trial New,
    IReadOnlyList<string> Remarks
);

/// <summary>Tests a PID loop at the end of its scenario, proposes gains, and tries them against the old ones.</summary>
/// <remarks>
/// The step test is run twice from one snapshot, with and without its step, so that drift cancels. The trials are
/// not, because two runs of an unstable loop can swing alike. Noise acts on the loop, but is left out of the records.
/// </remarks>
public sealed class Tuner : IRunObserver
{
    private const int ShortestTest = 64;
    private const int LongestTest = 1 << 16;

    // The output may move by this much for the sensor's noise, and at first for the setpoint's step.
    private const double NoiseInOutput = 0.02;
    private const double KickInOutput = 0.2;

    private readonly PidLoop _loop;
    private readonly Stepper _run;
    private readonly CancellationToken _interrupt;
    private readonly double _tick;
    private readonly double _scatter;
    private readonly List<string> _remarks = [];

    private Tuner(Scenario scenario, PidLoop loop, CancellationToken interrupt)
    {
        _loop = loop;
        _interrupt = interrupt;
        _tick = scenario.Settings.TickLength;
        _scatter = (loop.Measurement.Owner as Sensor)?.Scatter ?? 0;
        Script quiet = Script.Empty with { Procedures = scenario.Script.Procedures };
        _run = new Stepper(
            new Simulator(
                scenario.Plant,
                quiet,
                scenario.Settings with
                {
                    Duration = double.PositiveInfinity,
                },
                [this],
                interrupt: interrupt
            )
        );
    }

    private double Noiseless => _loop.Measurement.Owner is Sensor sensor ? sensor.Ideal : _loop.Measurement.Value;

    /// <param name="outputStep">As a share of the output's range.</param>
    /// <param name="closedLoopTime">SIMC's τ_c in s; null for the dead time, or what the sensor's noise allows.</param>
    /// <exception cref="StudyException">The run has failed, or the measurement does not answer.</exception>
    public static TuningResult Tune(
        Scenario scenario,
        PidLoop loop,
        double outputStep,
        double? closedLoopTime,
        CancellationToken interrupt
    )
    {
        Simulator ended = scenario.ToEnd(interrupt);
        if (loop.Measurement.Owner is Sensor { IsFaulty: true } sensor)
        {
            throw new StudyException(
                $"{sensor.Name} has a fault at the scenario's end, so no test can be read; end the scenario with {sensor.Name}.fault at none"
            );
        }

        Snapshot end = ended.TakeSnapshot();
        string[] remarks = [.. ended.RemarksOnEnd()];
        Tuner tuner = new(scenario, loop, interrupt);
        tuner._remarks.AddRange(remarks);
        return tuner.Tune(end, outputStep, closedLoopTime);
    }

    public void OnEvent(double time, Notice notice) =>
        _remarks.AddRange(
            notice.Event == "trip"
                ? [$"{notice.Source} tripped during a test, which spoils it; use a smaller --step"]
                : []
        );

    private TuningResult Tune(Snapshot end, double outputStep, double? asked)
    {
        _run.Restore(end);
        double output = _run.Get(_loop.Output) / 100;
        bool wasInAuto = _loop.IsInAuto;
        double gain = _loop.Gain;
        double integralTime = _loop.IntegralTime;
        double derivativeTime = _loop.DerivativeTime;
        outputStep *= output > 0.5 ? -1 : 1;
        (double[] response, ProcessModel model) = StepTest(end, output, outputStep, asked ?? 0);

        double closedLoopTime = asked ?? Math.Max(model.DeadTime + (_tick / 2), 2 * _tick);
        if (
            asked is null
            && Math.Abs(model.Simc(closedLoopTime, _tick).Gain) * _scatter / NoiseInOutput is > 1 and var excess
        )
        {
            closedLoopTime += (excess - 1) * (closedLoopTime + model.DeadTime + (_tick / 2));
            _remarks.Add(
                "the closed-loop time is longer than the dead time, so that the sensor's noise moves the output by only 2 %"
            );
        }

        _remarks.AddRange(
            _loop.Overriders.Select(other => $"{other.Name}, which can override it, is in manual for the trials")
        );
        _remarks.AddRange(
            asked is null && _scatter == 0
                ?
                [
                    "the measurement has no noise, so these gains are tighter than a real plant would bear; give the loop a sensor, or use --closed-loop-time",
                ]
                : []
        );
        (double newGain, double newIntegralTime) = model.Simc(closedLoopTime, _tick);
        newGain = _loop.Gain.Unit.Rounded(newGain, 3);
        newIntegralTime = Units.Second.Rounded(newIntegralTime, 3);
        int ticks = (int)
            Math.Clamp(
                Math.Max(40 * (closedLoopTime + model.DeadTime), 6 * integralTime) / _tick,
                ShortestTest,
                LongestTest / 2
            );

        // Both trials start where the new gains have brought the loop to rest.
        _run.Restore(end);
        Record(
            ticks,
            [
                (_loop.SetpointTag, wasInAuto ? _loop.SetpointTag.Value : Present(_loop.Measurement)),
                .. Settings(newGain, newIntegralTime, 0),
            ]
        );
        for (int waited = ticks; waited < LongestTest && !IsAtRest(Record(ticks, [])); waited += ticks)
        {
            _interrupt.ThrowIfCancellationRequested();
        }

        Snapshot rest = _run.TakeSnapshot();
        double setpoint = _loop.SetpointTag;
        double size = Math.Max(Math.Min(KickInOutput / Math.Abs(newGain), Math.Abs(response[^1])), 10 * _scatter);
        double step =
            _loop.Measurement.Unit.Difference.Rounded(size, 1) * Math.Sign(newGain) * (_loop.Output > 0.5 ? -1 : 1);
        step = _loop.SetpointTag.Allows(setpoint + step) ? step : -step;
        _remarks.AddRange(_loop.Remarks.Select(remark => $"{_loop.Name}: {remark}"));

        Trial Try(double triedGain, double triedIntegralTime, double triedDerivativeTime)
        {
            // The step comes a tick after the gains, so that their change does not take it for a bump.
            _run.Restore(rest);
            (double measured, double moved) = Record(1, Settings(triedGain, triedIntegralTime, triedDerivativeTime))[0];
            var values = Record(ticks, [(_loop.SetpointTag, setpoint + step)]);
            return new Trial(
                triedGain,
                triedIntegralTime,
                triedDerivativeTime,
                [.. values.Select(value => (value.Measured - measured) / step)],
                [.. values.Select(value => value.Output - moved)],
                step,
                _tick
            );
        }

        Trial old = Try(gain, integralTime, derivativeTime);
        Trial proposed = Try(newGain, newIntegralTime, 0);
        _remarks.AddRange(
            proposed.IntegralAbsoluteError >= old.IntegralAbsoluteError
                ? ["the proposed gains have no less error than the old ones"]
                : []
        );
        return new TuningResult(
            _loop,
            outputStep,
            response,
            model,
            closedLoopTime,
            old,
            proposed,
            [.. _remarks.Distinct()]
        );
    }

    /// <summary>Doubles the test's length until the answer stands out from the noise and is long against its dead time.</summary>
    private (double[] Response, ProcessModel Model) StepTest(
        Snapshot end,
        double output,
        double step,
        double closedLoopTime
    )
    {
        for (int ticks = ShortestTest; ; ticks *= 2)
        {
            double[] response =
            [
                .. InManual(end, ticks, output + step)
                    .Zip(InManual(end, ticks, output), (stepped, still) => stepped - still),
            ];
            double moved = Math.Abs(response[^1]);
            double least = 1e-6 * (_loop.Measurement.Unit.Scale + Math.Abs(_loop.Measurement.Value));
            bool isLast = ticks >= LongestTest || ticks * _tick > 86_400;
            if (
                moved > Math.Max(least, isLast ? 0 : 10 * _scatter)
                && ProcessModel.Fit([.. response.Select(move => move / step)], _tick) is var model
                && (isLast || ticks * _tick >= Math.Max(20 * model.DeadTime, 10 * closedLoopTime))
            )
            {
                double miss =
                    Math.Sqrt(
                        response.Select((move, index) => Math.Pow(move - (step * model.At(index * _tick)), 2)).Average()
                    ) / response.Max(Math.Abs);
                _remarks.AddRange(
                    miss > 0.1
                        ?
                        [
                            $"the model misses the step test by {Units.Percent.Format(miss, 2)}; look at tune.png before you trust the gains",
                        ]
                        : []
                );
                return (response, model);
            }

            if (isLast)
            {
                throw new StudyException(
                    $"{_loop.Measurement.Name} does not answer a step of {_loop.Output.Name}; end the scenario with the plant running, or use a larger --step"
                );
            }
        }
    }

    private bool IsAtRest(List<(double Measured, double Output)> values) =>
        !_loop.Remarks.Any()
        && Math.Abs(_loop.Gain * (values[^1].Measured - values[0].Measured))
            < 0.01 + (2 * Math.Abs(_loop.Gain * _scatter));

    private (Tag, double)[] Settings(double gain, double integralTime, double derivativeTime) =>
        [
            .. _loop.Overriders.Select(other => (other.ModeTag, 0.0)),
            (_loop.ModeTag, 1),
            (_loop.Gain, gain),
            (_loop.IntegralTime, integralTime),
            (_loop.DerivativeTime, derivativeTime),
        ];

    private List<double> InManual(Snapshot start, int ticks, double output)
    {
        _run.Restore(start);
        return [.. Record(ticks, [(_loop.ModeTag, 0), (_loop.Output, output)]).Select(value => value.Measured)];
    }

    private List<(double Measured, double Output)> Record(int ticks, (Tag Input, double Value)[] changes)
    {
        Array.ForEach(changes, change =>
            _run.Set(
                change.Input,
                change.Input.Unit.FromSi(
                    change.Input.IsWholeNumber
                        ? change.Value
                        : Math.Clamp(change.Value, change.Input.Minimum, change.Input.Maximum)
                )
            )
        );
        double output = Present(_loop.Output);
        List<(double, double)> values = [(Noiseless, output)];
        while (values.Count <= ticks && _run.Step())
        {
            values.Add((Noiseless, _loop.Output.Value));
        }

        _interrupt.ThrowIfCancellationRequested();
        return _run.Result is { } ended ? throw new StudyException($"a test has ended early: {ended.Reason}") : values;
    }

    private double Present(Tag tag) => tag.Unit.ToSi(_run.Get(tag));
}
