using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Fluids;
using static VmdMvr.Dynamics.Expressions.Expr;

namespace VmdMvr.Dynamics.Flowsheets;

// Amounts can only be moved, so what one holdup loses another gains. Each move also records the entropy that it generates.
public sealed partial class UnitBuilder
{
    /// <summary>Moves heat, in W. It may be negative.</summary>
    public void MoveHeat(Holdup from, Holdup to, Expr power) => MoveHeat(from.Account, to.Account, power);

    /// <summary>Loses heat to the surroundings, through a conductance in W/K.</summary>
    public void LoseHeat(Holdup from, Expr conductance) =>
        MoveHeat(from, Ambient.Gas, conductance * (from.Temperature - Ambient.Temperature));

    /// <summary>Draws electric power, in W. What <see cref="AddWork"/> gives to no holdup is lost to the room.</summary>
    public void DrawPower(Expr power)
    {
        Totals.Electricity.AddRate(power);
        Recorded.PowerWasted.Add(power);
    }

    /// <summary>Takes power from a shaft that coasts, in W, for <see cref="AddWork"/> to give.</summary>
    public void DrawFromShaft(Expr power) => Recorded.PowerWasted.Add(power);

    /// <summary>Gives a holdup some of the power that this unit draws, in W.</summary>
    public void AddWork(Holdup to, Expr power)
    {
        _plant.Ledger.Move(_plant.Ledger.Net(Conserved.Energy), to.Account.Energy, power);
        Recorded.EntropyGenerated.Add(power / to.Temperature);
        Recorded.PowerWasted.Add(-power);
    }

    /// <summary>Moves liquid with its crystals one way, in kg/s.</summary>
    /// <param name="to">Null for the drain.</param>
    public void MoveLiquid(LiquidSource from, LiquidHoldup? to, Expr massFlow) =>
        Move(from.Account, AccountOf(to), massFlow, new Mixture(from.Enthalpy, Solute: from.MassFraction));

    /// <summary>The same through a filter, which leaves the crystals behind.</summary>
    public void MoveFiltrate(LiquidSource from, LiquidHoldup? to, Expr massFlow)
    {
        Expr enthalpy = Solution.Enthalpy(from.Temperature, from.DissolvedFraction);
        Move(from.Account, AccountOf(to), massFlow, new Mixture(enthalpy, Solute: from.DissolvedFraction));
    }

    /// <summary>Moves vapor and air, in kg/s. A negative flow carries the other holdup's gas back.</summary>
    public void MoveGas(GasSource from, GasSource to, Expr massFlow)
    {
        Truth isForward = massFlow >= 0;
        Mixture upstream = new(
            If(isForward, from.Enthalpy, to.Enthalpy),
            Air: If(isForward, from.AirMassFraction, to.AirMassFraction)
        );
        Move(from.Account, to.Account, massFlow, upstream);
    }

    /// <summary>The same with diffusion both ways, so that a flow can rest at zero without a kink.</summary>
    /// <remarks>Against a flow m, steady diffusion carries m / (e^Pe − 1), with Pe = m / (ρ D A / L). e^Pe is taken up to Pe⁵.</remarks>
    /// <param name="diffusion">ρ D A / L in kg/s, above zero.</param>
    public void ExchangeGas(GasSource from, GasSource to, Expr massFlow, Expr diffusion)
    {
        // One condition for both directions, so that their slopes add up to one at zero flow.
        Truth isForward = massFlow >= 0;
        Expr forward = If(isForward, massFlow, 0);
        Expr backward = If(isForward, 0, -massFlow);
        Expr peclet = (forward + backward) / diffusion;
        Expr against = diffusion / Polynomial.At(peclet, [1, 1.0 / 2, 1.0 / 6, 1.0 / 24, 1.0 / 120]);
        Move(from.Account, to.Account, forward + against, new Mixture(from.Enthalpy, Air: from.AirMassFraction));
        Move(to.Account, from.Account, backward + against, new Mixture(to.Enthalpy, Air: to.AirMassFraction));
    }

    /// <summary>Blows gas into a liquid, in kg/s. The vapor condenses there. The air leaves the plant at the liquid's temperature.</summary>
    public void Sparge(GasSource from, LiquidHoldup to, Expr massFlow)
    {
        Expr air = massFlow * from.AirMassFraction;
        Expr leaving = Air.Enthalpy(to.Temperature);
        Move(from.Account, to.Account, massFlow - air, new Mixture(Enthalpy: 0));
        Move(from.Account, AccountOf(null), air, new Mixture(leaving, Air: 1));
        MoveHeat(from, to, (massFlow * from.Enthalpy) - (air * leaving));
    }

    /// <summary>Moves pure water or refrigerant, liquid or vapor, in kg/s with its enthalpy in J/kg.</summary>
    /// <param name="to">Null for outside the plant.</param>
    public void MovePure(Holdup from, Holdup? to, Expr massFlow, Expr enthalpy) =>
        Move(from.Account, AccountOf(to), massFlow, new Mixture(enthalpy));

    /// <summary>Lets solute settle out of a liquid, in kg/s. A negative flow dissolves it again.</summary>
    /// <param name="to">From <see cref="SettledSolute"/>.</param>
    public void Settle(LiquidHoldup from, State to, Expr massFlow) =>
        _plant.Ledger.Move(from.Account.Solute, to, massFlow);

    /// <summary>Takes settled solute out of the plant, in kg/s.</summary>
    public void WashOut(State settled, Expr massFlow) =>
        _plant.Ledger.Move(settled, _plant.Ledger.Net(Conserved.Solute), massFlow);

    /// <summary>Declares <c>exergy_destruction</c> here, for equipment whose <see cref="Apparatus.ShowsExergy"/> is false.</summary>
    public void ShowExergyDestruction(string meaning) =>
        ShowExergyDestruction(Max(Recorded.ExergyDestroyed.Value, 0), meaning);

    internal void ShowExergyDestruction(Expr destroyed, string meaning) =>
        AuditSignal("exergy_destruction", Units.Kilowatt, destroyed, meaning);

    /// <summary>A diagnostic that needs the exergy audit.</summary>
    internal void AuditSignal(string name, UnitOfMeasure unit, Expr value, string meaning)
    {
        Diagnostic(name, unit, value, meaning);
        Recorded.AuditSignals.Add(Recorded.Signals[^1]);
    }

    internal void Move(Account from, Account to, Expr massFlow, Mixture mixture)
    {
        Ledger ledger = _plant.Ledger;
        Expr water = 1 - mixture.Solute - mixture.Air;
        ledger.Move(from.Water, to.Water, massFlow * water);
        ledger.Move(from.Solute, to.Solute, massFlow * mixture.Solute);
        ledger.Move(from.Air, to.Air, massFlow * mixture.Air);
        ledger.Move(from.Energy, to.Energy, massFlow * mixture.Enthalpy);
        if (from.Potentials is not { } source || to.Potentials is not { } sink)
        {
            return;
        }

        // dS = dU/T − Σ (μ/T) dm, at both ends.
        Expr chemical =
            (water * (source.Water - sink.Water))
            + (mixture.Solute * (source.Solute - sink.Solute))
            + (mixture.Air * (source.Air - sink.Air));
        Expr entropy = massFlow * (chemical + (mixture.Enthalpy * (sink.Coldness - source.Coldness)));

        // A stream that leaves the plant takes its exergy along, so it destroys none.
        Recorded.EntropyGenerated.Add(If(massFlow >= 0, to.IsOutside ? 0 : entropy, from.IsOutside ? 0 : entropy));
    }

    internal Account AccountOf(Holdup? holdup) => holdup?.Account ?? _plant.Ledger.AccountWith(null);

    private void MoveHeat(Account from, Account to, Expr power)
    {
        _plant.Ledger.Move(from.Energy, to.Energy, power);
        Recorded.EntropyGenerated.Add(power * (to.Potentials!.Coldness - from.Potentials!.Coldness));
    }
}

/// <summary>What a kilogram of a stream carries: its enthalpy in J, and its shares of solute and air. The rest is water.</summary>
internal readonly record struct Mixture(Expr Enthalpy, Expr Solute = default, Expr Air = default);
