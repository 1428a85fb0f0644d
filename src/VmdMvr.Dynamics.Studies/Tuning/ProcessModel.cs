using MathNet.Numerics;

namespace VmdMvr.Dynamics.Studies.Tuning;

/// <summary>K e^(−θ s) / (τ s + 1), or K e^(−θ s) / s where the lag is endless. All is in SI units, with the output from 0 to 1.</summary>
public sealed record ProcessModel(double Gain, double Lag, double DeadTime)
{
    // A lag this many times the test's length cannot be told from an integrator.
    private const double LongestLag = 3;

    public bool Integrates => double.IsInfinity(Lag);

    /// <summary>Least squares on the answer to a unit step, with one value for each tick from the step on.</summary>
    internal static ProcessModel Fit(IReadOnlyList<double> response, double tick)
    {
        double length = (response.Count - 1) * tick;
        int[] ticks =
        [
            .. Generate
                .LogSpaced(400, 0, Math.Log10(response.Count - 1))
                .Select(place => (int)Math.Round(place))
                .Distinct(),
        ];
        (ProcessModel Model, double Miss) With(double lag, double deadTime)
        {
            ProcessModel shape = new(1, lag, deadTime);
            double[] unit = Array.ConvertAll(ticks, place => shape.At(place * tick));
            double gain =
                unit.Zip(ticks, (value, place) => value * response[place]).Sum()
                / (unit.Sum(value => value * value) + double.Epsilon);
            return (
                shape with
                {
                    Gain = gain,
                },
                unit.Zip(ticks, (value, place) => Math.Pow((gain * value) - response[place], 2)).Sum()
            );
        }

        (ProcessModel Model, double Miss) WithLag(double lag) =>
            With(lag, Least(deadTime => With(lag, deadTime).Miss, 0, length));
        double best = Math.Exp(
            Least(log => WithLag(Math.Exp(log)).Miss, Math.Log(tick / 10), Math.Log(2 * LongestLag * length))
        );
        return WithLag(best > LongestLag * length ? double.PositiveInfinity : best).Model;
    }

    /// <summary>Its answer to a unit step.</summary>
    internal double At(double time) =>
        time <= DeadTime ? 0 : Gain * (Integrates ? time - DeadTime : 1 - Math.Exp((DeadTime - time) / Lag));

    /// <summary>Skogestad's rule (2003): K_c = τ / (K (τ_c + θ)), and T_i = min(τ, 4 (τ_c + θ)).</summary>
    /// <param name="tick">Holding the output over a tick adds half of one to θ, and no lag counts as shorter than one.</param>
    internal (double Gain, double IntegralTime) Simc(double closedLoopTime, double tick)
    {
        double horizon = closedLoopTime + DeadTime + (tick / 2);
        double lag = Math.Max(Lag, tick);
        return ((Integrates ? 1 : lag) / (Gain * horizon), Math.Min(lag, 4 * horizon));
    }

    /// <summary>The best of a grid that narrows again and again, which a kink or a second valley does not mislead.</summary>
    private static double Least(Func<double, double> miss, double low, double high)
    {
        const int Points = 9;
        double best = low;
        for (int round = 0; round < 8; round++)
        {
            double spacing = (high - low) / (Points - 1);
            best = Generate.LinearSpaced(Points, low, high).MinBy(miss);
            low = Math.Max(low, best - spacing);
            high = Math.Min(high, best + spacing);
        }

        return best;
    }
}
