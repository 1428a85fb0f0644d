using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>A unit that holds gas, or the atmosphere.</summary>
internal interface IGasVolume
{
    GasNode Gas { get; }
}

/// <summary>A mixture of vapor and air that gas can be drawn from or sent to.</summary>
internal abstract class GasNode(FlowsheetBuilder plant) : Node(plant)
{
    public Account Account { get; protected init; } = Account.NewSource();

    public double Temperature { get; protected set; }

    public double Pressure { get; protected set; }

    public double Density { get; protected set; }

    /// <summary>The air's share of the mass.</summary>
    public double AirMassFraction { get; protected set; }

    /// <summary>In J/kg.</summary>
    public double Enthalpy { get; protected set; }

    /// <summary>Sends gas to another node, in kg/s. A negative flow carries the other's gas back.</summary>
    public void Send(Rates rates, GasNode to, double massFlow)
    {
        GasNode upstream = massFlow >= 0 ? this : to;
        rates.MoveGas(Account, to.Account, massFlow, upstream.AirMassFraction, upstream.Enthalpy);
    }

    /// <summary>The same with some mixing both ways, in kg/s at zero flow and less as that grows. So a flow can rest at zero without a kink.</summary>
    public void Exchange(Rates rates, GasNode to, double massFlow, double mixing)
    {
        double against =
            mixing
            * mixing
            / (
                Math.Sqrt((0.25 * massFlow * massFlow) + (mixing * mixing))
                + (0.5 * Math.Abs(massFlow))
                + double.Epsilon
            );
        Send(rates, to, Math.Max(massFlow, 0) + against);
        Send(rates, to, Math.Min(massFlow, 0) - against);
    }
}
