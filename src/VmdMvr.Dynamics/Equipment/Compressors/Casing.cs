using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Fluids;
using static VmdMvr.Dynamics.Expressions.Expr;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>A compressor's rotors and casing, its spray, and the temperature of the gas that it delivers.</summary>
/// <remarks>The gas takes the work W, and exchanges heat with the casing: m c_p (T_out − T_suction) = W − U A (T_out − T_casing).</remarks>
internal sealed class Casing
{
    // In W/(m2 K), from the churned gas to the casing. It is estimated for vapor at about half an atmosphere.
    private const double Film = 30;

    // In m2: the least surface that the gas touches, so that gas which goes nowhere still has a temperature.
    private const double LeastArea = 0.01;

    // In Pa and W: under this rise or this power it is hardly compressing, and its COP has no value yet.
    private const double LeastRise = 1000;
    private const double LeastPower = 1;

    // In K: the band over which the spray sets in.
    private const double SprayBand = 0.5;

    private readonly UnitBuilder _unit;
    private readonly Wall _metal;
    private readonly Expr _area;
    private readonly Expr _spray;

    /// <summary>Declares the compressor's two ports as well.</summary>
    /// <param name="size">A factor on the defaults of a small machine's heat capacity, surface and heat loss.</param>
    public Casing(UnitBuilder unit, double size)
    {
        _unit = unit;
        Suction = unit.Port<GasSpace>("from", "the gas space at its suction", Connection.GasIn).Holdup;
        Discharge = unit.Port<GasSpace>("to", "the gas space at its discharge", Connection.GasOut).Holdup;
        Expr heatCapacity = unit.Parameter(
            "casing_heat_capacity",
            Units.KilojoulePerKelvin,
            8 * size,
            (0.01, 1e5),
            "heat capacity of the rotors and casing"
        );
        _area = unit.Parameter(
            "casing_area",
            Units.SquareMeter,
            0.3 * size,
            (0, 100),
            "inner surface of the casing, on which vapor condenses while it is cold"
        );
        Expr heatLoss = unit.Parameter(
            "heat_loss",
            Units.WattPerKelvin,
            2 * size,
            (0.01, 1e4),
            "conductance from the casing near ambient temperature; it grows as radiation does"
        );
        _spray = unit.Parameter(
            "spray_effectiveness",
            Units.Percent,
            0,
            (0, 100),
            "share of the superheat that sprayed condensate removes"
        );

        _metal = new Wall(unit, "casing", heatCapacity);
        Expr room = unit.Ambient.Temperature;
        Expr radiationFactor =
            (_metal.Temperature + room) * (Square(_metal.Temperature) + Square(room)) / (4 * room * room * room);
        unit.LoseHeat(_metal, heatLoss * radiationFactor);
        Discharge.CondenseOn(unit, _metal, CondensingSurface.OfShell(_area), canDry: false);
    }

    public GasHoldup Suction { get; }

    public GasHoldup Discharge { get; }

    /// <summary>In Pa.</summary>
    public Expr Rise => Discharge.Pressure - Suction.Pressure;

    /// <summary>c_p of the gas at the suction, in J/(kg K).</summary>
    public Expr HeatCapacity =>
        Water.VaporHeatCapacity + (Suction.AirMassFraction * (Air.HeatCapacity - Water.VaporHeatCapacity));

    /// <summary>Of the same gas, in J/(kg K).</summary>
    public Expr GasConstant => Water.GasConstant + (Suction.AirMassFraction * (Air.GasConstant - Water.GasConstant));

    /// <summary>Moves the gas and the work, and declares the signals that all compressors have.</summary>
    /// <param name="massFlow">In kg/s, negative backward.</param>
    /// <param name="churned">In kg/s: gas that circulates inside, and so comes to the casing's temperature.</param>
    /// <param name="work">On the gas, in W.</param>
    /// <param name="power">Electric, in W.</param>
    public void Deliver(Expr massFlow, Expr churned, Expr work, Expr power)
    {
        _unit.MoveGas(Suction, Discharge, massFlow);
        _unit.DrawPower(power);
        _unit.Totals.Compression.AddRate(power);

        Expr delivered = Max(massFlow, 0);
        Expr heatCapacityFlow = delivered * HeatCapacity;
        Expr conductance = (Film * Max(_area, LeastArea)) + (churned * HeatCapacity);
        Expr warming =
            (work + (conductance * (_metal.Temperature - Suction.Temperature))) / (heatCapacityFlow + conductance);
        Expr outletTemperature = Suction.Temperature + warming;

        // What the gas does not carry on, it has given to the casing.
        _unit.AddWork(_metal, work);
        _unit.MoveHeat(_metal, Discharge, heatCapacityFlow * warming);

        // The spray is the discharge space's own condensate, so it stops when that runs out.
        Expr cooling =
            _spray * Discharge.Wetness * Smooth.Positive(outletTemperature - Discharge.Temperature, SprayBand);
        Expr condensateEnthalpy = Water.LiquidEnthalpy(Discharge.Temperature);
        Discharge.Condense(_unit, -heatCapacityFlow * cooling / (Discharge.VaporEnthalpy - condensateEnthalpy));

        Expr vapor = delivered * (1 - Suction.AirMassFraction);
        Expr heatDelivered = vapor * (Suction.VaporEnthalpy + (Water.VaporHeatCapacity * warming) - condensateEnthalpy);
        Expr cop = If((power > LeastPower) & (Rise > LeastRise), heatDelivered / power, 0);
        _unit.Signal(
            "mass_flow",
            Units.KilogramPerHour,
            massFlow,
            "vapor and air delivered; negative where they flow back"
        );
        _unit.Signal("suction_pressure", Units.Kilopascal, Suction.Pressure, "total pressure at the inlet");
        _unit.Signal("discharge_pressure", Units.Kilopascal, Discharge.Pressure, "total pressure at the outlet");
        _unit.Signal(
            "pressure_ratio",
            Units.None,
            Discharge.Pressure / Max(Suction.Pressure, 1),
            "discharge pressure over suction pressure"
        );
        _unit.Signal("casing_temperature", Units.Celsius, _metal.Temperature, "rotors and casing");
        _unit.Signal(
            "outlet_temperature",
            Units.Celsius,
            outletTemperature,
            "gas as it leaves the machine, before any spray"
        );
        _unit.Signal("discharge_temperature", Units.Celsius, outletTemperature - cooling, "gas after the spray");
        _unit.Signal("power", Units.Kilowatt, power, "electric power");
        _unit.Signal("cop", Units.None, cop, "heat that its vapor gives on condensing, over its power");
    }

    public void WarnOfOverheating() =>
        _unit.WarnWhen(
            _metal.Temperature > Units.Celsius.ToSi(150),
            "its casing is above 150 degC, because too little gas flows to cool it"
        );
}
