using System.Runtime.CompilerServices;

namespace VmdMvr.Dynamics.Flowsheets;

/// <summary>The rates of all states. Amounts can only be moved, so what one account loses another gains.</summary>
/// <remarks>During an exergy audit, each move also adds up the entropy that it generates.</remarks>
internal sealed class Rates
{
    /// <summary>The ledger's net amounts are the first states. What has crossed either way follows them.</summary>
    internal const int LedgerSize = 4;

    internal double[] Values { get; set; } = [];

    internal bool IsAuditing { get; set; }

    /// <summary>In W/K.</summary>
    internal double EntropyGenerated { get; set; }

    /// <summary>In W.</summary>
    internal double PowerWasted { get; set; }

    /// <summary>Drives a state that is not conserved, such as a valve's position or a meter's total.</summary>
    public void Add(int state, double rate) => Values[state] += rate;

    /// <param name="power">In W.</param>
    public void MoveHeat(Account from, Account to, double power)
    {
        Move(from.Energy, to.Energy, power);
        if (IsAuditing)
        {
            EntropyGenerated += power * (to.Potentials.Coldness - from.Potentials.Coldness);
        }
    }

    /// <summary>Electric or shaft power from outside, in W.</summary>
    public void AddWork(Account to, double power) => MoveHeat(Account.Outside, to, power);

    /// <summary>Electric power, in W, that goes to the room without reaching a holdup.</summary>
    public void Waste(double power) => PowerWasted += power;

    /// <summary>Pure water or refrigerant, liquid or vapor, in kg/s with its enthalpy in J/kg.</summary>
    public void MovePure(Account from, Account to, double massFlow, double enthalpy)
    {
        Move(from.Water, to.Water, massFlow);
        Move(from.Energy, to.Energy, massFlow * enthalpy);
        Audit(from, to, massFlow, 0, 0, enthalpy);
    }

    /// <summary>Solution in kg/s, with its solute's mass fraction and its enthalpy in J/kg.</summary>
    public void MoveSolution(Account from, Account to, double massFlow, double soluteFraction, double enthalpy)
    {
        Move(from.Water, to.Water, massFlow * (1 - soluteFraction));
        Move(from.Solute, to.Solute, massFlow * soluteFraction);
        Move(from.Energy, to.Energy, massFlow * enthalpy);
        Audit(from, to, massFlow, soluteFraction, 0, enthalpy);
    }

    /// <summary>Solute alone, in kg/s, between two places in the state vector. A deposit holds no energy of its own.</summary>
    public void MoveSolute(int from, int to, double massFlow) => Move(from, to, massFlow);

    /// <summary>Vapor and air in kg/s, with the air's mass fraction and the enthalpy in J/kg.</summary>
    public void MoveGas(Account from, Account to, double massFlow, double airFraction, double enthalpy)
    {
        Move(from.Water, to.Water, massFlow * (1 - airFraction));
        Move(from.Air, to.Air, massFlow * airFraction);
        Move(from.Energy, to.Energy, massFlow * enthalpy);
        Audit(from, to, massFlow, 0, airFraction, enthalpy);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Move(int from, int to, double rate)
    {
        double[] values = Values;
        values[from] -= rate;
        values[to] += rate;
        if (from < LedgerSize != to < LedgerSize)
        {
            values[Math.Min(from, to) + LedgerSize] += Math.Abs(rate);
        }
    }

    /// <summary>A stream that leaves the plant takes its exergy along, so it destroys none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Audit(Account from, Account to, double massFlow, double solute, double air, double enthalpy)
    {
        if (IsAuditing && !(massFlow >= 0 ? to : from).IsOutside && !ReferenceEquals(to, Account.Outside))
        {
            (Potentials source, Potentials sink) = (from.Potentials, to.Potentials);
            double chemical =
                ((1 - solute - air) * (source.Water - sink.Water))
                + (solute * (source.Solute - sink.Solute))
                + (air * (source.Air - sink.Air));
            EntropyGenerated += massFlow * (chemical + (enthalpy * (sink.Coldness - source.Coldness)));
        }
    }
}
