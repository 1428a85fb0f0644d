using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Runtime.InteropServices;

namespace VmdMvr.Dynamics.Integration;

public enum IntegrationMethod
{
    /// <summary>An L-stable Rosenbrock-W method of order 3.</summary>
    Stiff,

    /// <summary>The Dormand-Prince 5(4) pair.</summary>
    Explicit,
}

/// <summary>A one-step method with an embedded error estimate, and the control of its step size.</summary>
/// <remarks>The controller is that of Hairer, Nørsett and Wanner, section II.4. Advancing allocates nothing.</remarks>
[Experimental(Surface.ForSiblings)]
public abstract class Integrator
{
    private const double Safety = 0.9;
    private const double LargestGrowth = 5;
    private const double LargestCut = 0.1;

    // A step that could grow by less than this stays as it is, so that its factors serve again.
    private const double WorthwhileGrowth = 1.2;

    // A step may be stretched by this much to land on the end of the interval.
    private const double Stretch = 1.05;
    private const double SmallestShareOfInterval = 1e-15;

    // At the edge of where a rate is finite, steps too short to move the state pass, and longer ones have no value.
    // So the solver gives up once this many steps from one state have had none.
    private const int MostLostInPlace = 100;

    // In intervals. Each failure of the shortcut doubles the wait for its next try, up to this.
    private const int LongestShortcutWait = 64;

    // What rounding alone moves a state by, as a share of its size, and a total by, in its own unit.
    private const double RoundingOfState = 1e-13;
    private const double RoundingOfTotal = 1e-7;

    private readonly StateVariable[] _states;
    private readonly int[] _controlled;
    private readonly double _tolerance;
    private readonly double _errorExponent;
    private readonly double[] _rates;
    private readonly double[] _next;
    private readonly double[] _error;
    private double _proposedStep = double.MaxValue;

    private int _shortcutWait;
    private int _shortcutPatience;

    private protected Integrator(IOdeSystem system, double tolerance, int estimateOrder)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(tolerance);
        System = system;
        _states = [.. system.States];
        _controlled = [.. Enumerable.Range(0, _states.Length).Where(index => !_states[index].IsTotal)];
        _tolerance = tolerance;
        _errorExponent = -1.0 / (estimateOrder + 1);
        _rates = new double[_states.Length];
        _next = new double[_states.Length];
        _error = new double[_states.Length];
    }

    internal SolverStatistics Statistics { get; } = new();

    /// <summary>The place of the state that had the largest error in the last attempt that had one.</summary>
    internal int WorstState { get; private set; }

    /// <summary>Past this many steps, advancing fails rather than seem to hang.</summary>
    public int MostAttemptsPerInterval { get; set; } = 2_000_000;

    private protected IOdeSystem System { get; }

    public static Integrator Create(IntegrationMethod method, IOdeSystem system, double tolerance) =>
        method == IntegrationMethod.Stiff ? new RosenbrockW(system, tolerance) : new DormandPrince(system, tolerance);

    /// <summary>Moves <paramref name="state"/> to the end of the interval.</summary>
    /// <param name="rates">f(state), which the caller has from sampling the system.</param>
    /// <exception cref="IntegrationException">No step meets the tolerance.</exception>
    public void Advance(
        Span<double> state,
        ReadOnlySpan<double> rates,
        double interval,
        CancellationToken interrupt = default
    )
    {
        interrupt.ThrowIfCancellationRequested();
        rates.CopyTo(_rates);
        if (_proposedStep * Stretch >= interval && TryShortcut(state, interval))
        {
            return;
        }
        double remaining = interval;
        double step = 0;
        int stepsLeft = 0;
        bool wasRejected = false;
        int attempt = 0;
        int lostInPlace = 0;
        for (; attempt < MostAttemptsPerInterval && !IsStuck(interval, lostInPlace); attempt++)
        {
            interrupt.ThrowIfCancellationRequested();
            if (stepsLeft == 0)
            {
                // Equal steps to the end, so that no sliver is left over.
                double count = Math.Max(1, Math.Ceiling(remaining / (_proposedStep * Stretch)));
                stepsLeft = (int)Math.Min(count, int.MaxValue);
                step = remaining / count;
            }

            Attempt(state, _rates, step, _next, _error);
            double error = ErrorNorm(state);
            if (!(error <= 1))
            {
                Statistics.RejectedSteps++;
                lostInPlace += double.IsFinite(error) ? 0 : 1;
                _proposedStep = TryImproveAfterRejection() ? step : step * Math.Min(Growth(error), Safety);
                stepsLeft = 0;
                wasRejected = true;
                continue;
            }

            bool hasMoved = Accept(state, limitedByError: step < interval);
            lostInPlace = hasMoved ? 0 : lostInPlace;
            double growth = wasRejected ? 1 : Growth(error);
            bool isKept = growth is >= 1 and < WorthwhileGrowth;
            _proposedStep = isKept ? step : step * growth;
            wasRejected = false;
            if (--stepsLeft == 0)
            {
                return;
            }

            remaining -= step;
            stepsLeft = isKept ? stepsLeft : 0;
            RatesAfterStep(state, _rates);
        }

        throw new IntegrationException(_states[WorstState].Name, ranOutOfSteps: attempt == MostAttemptsPerInterval);
    }

    internal virtual void SaveOrLoad(Archive archive)
    {
        archive.SaveOrLoad("proposed step", ref _proposedStep);
        archive.SaveOrLoad("shortcut wait", ref _shortcutWait);
        archive.SaveOrLoad("shortcut patience", ref _shortcutPatience);
        Statistics.SaveOrLoad(archive);
    }

    /// <summary>One step of the method, with the difference from its embedded solution.</summary>
    internal abstract void Attempt(
        ReadOnlySpan<double> state,
        ReadOnlySpan<double> rates,
        double step,
        Span<double> next,
        Span<double> error
    );

    /// <summary>The same by a cheaper method, for an interval in which little happens. False if there is none.</summary>
    internal virtual bool AttemptShortcut(
        ReadOnlySpan<double> state,
        ReadOnlySpan<double> rates,
        double step,
        Span<double> next,
        Span<double> error
    ) => false;

    /// <summary>Whether something other than the step was changed, so that the same step deserves another try.</summary>
    private protected virtual bool TryImproveAfterRejection() => false;

    private protected virtual void OnAccepted(bool limitedByError) { }

    private protected virtual void RatesAfterStep(ReadOnlySpan<double> state, Span<double> rates) =>
        Evaluate(state, rates);

    private protected void Evaluate(ReadOnlySpan<double> state, Span<double> rates)
    {
        Statistics.RateEvaluations++;
        System.ComputeRates(state, rates);
    }

    /// <summary>sum += weight · vector.</summary>
    private protected static void AddScaled(Span<double> sum, double weight, ReadOnlySpan<double> vector)
    {
        Span<Vector<double>> sums = MemoryMarshal.Cast<double, Vector<double>>(sum);
        ReadOnlySpan<Vector<double>> terms = MemoryMarshal.Cast<double, Vector<double>>(vector)[..sums.Length];
        for (int index = 0; index < sums.Length; index++)
        {
            sums[index] += weight * terms[index];
        }

        for (int index = sums.Length * Vector<double>.Count; index < sum.Length; index++)
        {
            sum[index] += weight * vector[index];
        }
    }

    private bool IsStuck(double interval, int lostInPlace) =>
        _proposedStep <= SmallestShareOfInterval * interval || lostInPlace > MostLostInPlace;

    private bool TryShortcut(Span<double> state, double interval)
    {
        if (_shortcutWait > 0)
        {
            _shortcutWait--;
            return false;
        }

        if (!AttemptShortcut(state, _rates, interval, _next, _error) || !(ErrorNorm(state) <= 1))
        {
            _shortcutWait = _shortcutPatience = Math.Clamp(2 * _shortcutPatience, 1, LongestShortcutWait);
            return false;
        }

        _shortcutPatience /= 2;
        Accept(state, limitedByError: false);
        return true;
    }

    /// <summary>True if the step has moved the state.</summary>
    private bool Accept(Span<double> state, bool limitedByError)
    {
        Statistics.Steps++;
        bool hasMoved = HasMoved(state);
        if (hasMoved)
        {
            _next.CopyTo(state);
        }

        OnAccepted(limitedByError);
        return hasMoved;
    }

    /// <summary>False for a system at rest, which is held there: where flows reverse, rounding noise would grow to the tolerance.</summary>
    private bool HasMoved(ReadOnlySpan<double> state)
    {
        for (int index = 0; index < state.Length; index++)
        {
            StateVariable variable = _states[index];
            if (
                Math.Abs(_next[index] - state[index])
                > (variable.IsTotal ? RoundingOfTotal : RoundingOfState * (variable.Scale + Math.Abs(state[index])))
            )
            {
                return true;
            }
        }

        return false;
    }

    private double Growth(double error) =>
        double.IsFinite(error)
            ? Math.Clamp(Safety * Elementary.Pow(error, _errorExponent), LargestCut, LargestGrowth)
            : LargestCut;

    /// <summary>The largest error as a share of its tolerance, so that more cells do not dilute it.</summary>
    private double ErrorNorm(ReadOnlySpan<double> state)
    {
        double largest = 0;
        foreach (int index in _controlled)
        {
            StateVariable variable = _states[index];
            double next = _next[index];
            double error = Math.Abs(_error[index]);
            if (next < 0 && variable.IsAmount)
            {
                // The further under zero, the less a step may add, or errors of one sign at a kink would gather.
                double depth = next / (_tolerance * variable.Scale);
                error = Math.Max(error, (Math.Min(state[index], 0) - next) * (1 + (depth * depth)));
            }

            double share = error / (variable.Scale + Math.Abs(next));
            if (!(share <= largest))
            {
                largest = share;
                WorstState = index;
                if (double.IsNaN(share))
                {
                    break;
                }
            }
        }

        return largest / _tolerance;
    }
}
