using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;
using static VmdMvr.Dynamics.Expressions.Expr;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>The liquid that flows into a cell. A cell's laws see a mean of it and the cell's own liquid.</summary>
/// <remarks>
/// A mixed cell has its outlet's state all over, so n of them miss plug flow by about 1/n. With the mean they miss it by 1/n².
/// </remarks>
public sealed class Inflow
{
    private readonly UnitBuilder _unit;
    private readonly Deferred _massFlow;
    private readonly Deferred _temperature;
    private readonly Deferred _dissolvedFraction;
    private readonly Deferred _fugacity;
    private bool _isFed;

    internal Inflow(UnitBuilder unit)
    {
        _unit = unit;
        _massFlow = unit.Defer("inflow");
        _temperature = unit.Defer("temperature of an inflow");
        _dissolvedFraction = unit.Defer("mass fraction of an inflow");
        _fugacity = unit.Defer("fugacity of an inflow");
    }

    /// <summary>In K.</summary>
    public Expr Temperature => _temperature.Value;

    public Expr DissolvedFraction => _dissolvedFraction.Value;

    /// <summary>Of its water, in Pa.</summary>
    public Expr Fugacity => _fugacity.Value;

    /// <summary>Its weight in the mean: a half at a high flow, and nothing at rest.</summary>
    /// <remarks>
    /// Plug flow past a wall at one temperature has 1/N − 1/(e^N − 1), where N = UA/(m c_p) is the cell's transfer units.
    /// This is that with e^N up to N⁴. It stays under 1/N, so the cell never passes the wall's temperature.
    /// </remarks>
    /// <param name="conductance">UA in W/K, above zero.</param>
    public Expr WeightAt(Expr conductance)
    {
        // 1/N, which is finite at rest.
        Expr x = CapacityRate / conductance;
        Expr series = 1 + (x * (4 + (12 * x)));
        return x * series / (series + (24 * x * Square(x)));
    }

    /// <summary>The same where the other side's temperature changes along the cell too: the plain mean, as far as 1/N allows.</summary>
    public Expr ExchangerWeightAt(Expr conductance) => Min(0.5, CapacityRate / conductance);

    /// <summary>m c_p, in W/K.</summary>
    public Expr CapacityRate => Max(_massFlow.Value, 0) * _unit.Solution.HeatCapacity(DissolvedFraction);

    /// <summary>Counts a flow in kg/s. A cell is fed from one side at a time, so the side that flows gives the inflow its state.</summary>
    internal void Add(LiquidSource from, Expr massFlow)
    {
        Truth isThisSide = _isFed ? massFlow > 0 : true;
        _isFed = true;
        _massFlow.Add(massFlow);
        _temperature.Definition = If(isThisSide, from.Temperature, _temperature.Definition);
        _dissolvedFraction.Definition = If(isThisSide, from.DissolvedFraction, _dissolvedFraction.Definition);
        _fugacity.Definition = If(isThisSide, from.Fugacity, _fugacity.Definition);
    }
}
