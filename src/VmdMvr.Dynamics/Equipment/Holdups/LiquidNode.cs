using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Fluids;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>Liquid that can be drawn from: a holdup, or a supply outside the plant.</summary>
internal abstract class LiquidNode(FlowsheetBuilder plant) : Node(plant)
{
    public Account Account { get; protected init; } = Account.NewSource();

    public double Temperature { get; protected set; }

    /// <summary>The solute's share of the mass, crystals included.</summary>
    public double MassFraction { get; protected set; }

    /// <summary>The solute's share of the liquid.</summary>
    public double DissolvedFraction { get; protected set; }

    public double SolidsFraction => Solution.SolidsFraction(MassFraction, DissolvedFraction);

    /// <summary>In J/kg.</summary>
    public double Enthalpy { get; protected set; }

    protected Solution Solution { get; } = plant.Solution;

    /// <summary>Sends this liquid to another account, in kg/s.</summary>
    public void Send(Rates rates, Account to, double massFlow) =>
        rates.MoveSolution(Account, to, massFlow, MassFraction, Enthalpy);

    protected internal override void DerivePotentials() =>
        Account.Potentials = new Potentials(
            1 / Temperature,
            Water.Potential(Temperature, Solution.WaterFugacity(Temperature, DissolvedFraction)),
            Solution.SolutePotential(Temperature, DissolvedFraction)
        );
}
