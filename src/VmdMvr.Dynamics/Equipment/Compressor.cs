using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Fluids;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>A Roots-type vapor compressor with its frequency drive and a desuperheating spray.</summary>
/// <remarks>
/// Net flow = ρ_suction D f − A_slip √(2 ρ Δp), so it falls as the pressure rise grows, and gas slips through a
/// machine at rest. A relief valve limits the rise. The gas work D f Δp heats the casing, and the gas leaves at
/// the casing's temperature.
/// </remarks>
[Kind("compressor")]
internal sealed class Compressor : Apparatus
{
    // In s: how the drive closes the last gap to its command.
    private const double DriveLag = 1;

    // In Pa: under this rise, flow through the clearances is laminar.
    private const double LaminarSlip = 100;

    // The relief valve's area over the clearances', and the share above its setting at which it is fully open.
    private const double ReliefArea = 20;
    private const double ReliefAccumulation = 0.5;

    // Over the relief valve's setting: the rise at which the belt starts to slip. At twice that it passes no more torque, which bounds the power.
    private const double SlippingRise = 2;

    // In Pa: under this rise it is hardly compressing, and its COP has no value yet.
    private const double LeastRise = 1000;

    // In W and K: bands over which driving power and the spray set in.
    private const double PowerBand = 1;
    private const double SprayBand = 0.5;

    private readonly Port<GasSpace> _suction,
        _discharge;
    private readonly Tag _displacement,
        _slipArea,
        _normalFrequency,
        _noLoadPower,
        _noLoadFrequency,
        _driveEfficiency,
        _rampRate;
    private readonly Tag _reliefRise,
        _casingHeatCapacity,
        _casingArea,
        _heatLoss,
        _spray,
        _frequency;
    private Actuator _drive = null!;
    private Wall _casing = null!;
    private double _massFlow,
        _power,
        _dischargeTemperature,
        _heatDelivered;

    public Compressor(string name)
        : base(name)
    {
        _suction = Port<GasSpace>("from", "the gas space at its suction");
        _discharge = Port<GasSpace>("to", "the gas space at its discharge");
        _displacement = Parameter("displacement", Units.Liter, null, 1e-3, 1e4, "volume swept per cycle of the supply");
        _slipArea = Parameter("slip_area", Units.SquareCentimeter, null, 1e-3, 1e4, "effective area of the clearances");
        _noLoadPower = Parameter(
            "no_load_power",
            Units.Kilowatt,
            null,
            0,
            1e4,
            "electric power without a pressure rise, in proportion to the frequency"
        );
        _noLoadFrequency = Parameter(
            "no_load_frequency",
            Units.Hertz,
            50,
            1,
            400,
            "frequency at which that power holds"
        );
        _driveEfficiency = Parameter(
            "drive_efficiency",
            Units.Percent,
            80,
            5,
            100,
            "gas work over the electric power above no-load"
        );
        _rampRate = Parameter(
            "ramp_rate",
            Units.HertzPerSecond,
            1,
            0.01,
            100,
            "fastest change of frequency that the drive allows"
        );
        _reliefRise = Parameter(
            "relief_rise",
            Units.KilopascalDifference,
            50,
            1,
            1000,
            "pressure rise at which the relief valve starts to return gas to the suction"
        );
        _casingHeatCapacity = Parameter(
            "casing_heat_capacity",
            Units.KilojoulePerKelvin,
            8,
            0.01,
            1e5,
            "heat capacity of the rotors and casing"
        );
        _casingArea = Parameter(
            "casing_area",
            Units.SquareMeter,
            0.3,
            0,
            100,
            "inner surface of the casing, on which vapor condenses while it is cold"
        );
        _heatLoss = Parameter(
            "heat_loss",
            Units.WattPerKelvin,
            2,
            0.01,
            1e4,
            "conductance from the casing near ambient temperature; it grows as radiation does"
        );
        _spray = Parameter(
            "spray_effectiveness",
            Units.Percent,
            0,
            0,
            100,
            "share of the superheat that sprayed condensate removes"
        );
        _normalFrequency = Parameter(
            "normal_frequency",
            Units.Hertz,
            50,
            0,
            100,
            "frequency for procedures to run it at"
        );
        _frequency = Input(
            "frequency",
            Units.Hertz,
            0,
            0,
            100,
            "commanded frequency; the drive follows at its ramp rate"
        );
        Signal("actual_frequency", Units.Hertz, "frequency that the drive has reached", () => _drive.Value);
        Signal("mass_flow", Units.KilogramPerHour, "vapor and air delivered, net of slip", () => _massFlow);
        Signal("suction_pressure", Units.Kilopascal, "total pressure at the inlet", () =>
            _suction.Unit.Holdup.Pressure
        );
        Signal("discharge_pressure", Units.Kilopascal, "total pressure at the outlet", () =>
            _discharge.Unit.Holdup.Pressure
        );
        Signal("pressure_ratio", Units.None, "discharge pressure over suction pressure", () =>
            _discharge.Unit.Holdup.Pressure / Math.Max(_suction.Unit.Holdup.Pressure, 1)
        );
        Signal("casing_temperature", Units.Celsius, "casing, and the gas before the spray", () => _casing.Temperature);
        Signal("discharge_temperature", Units.Celsius, "gas after the spray", () => _dischargeTemperature);
        Signal("power", Units.Kilowatt, "electric power", () => _power);
        Signal("cop", Units.None, "heat that its vapor gives on condensing, over its power", () =>
            _power > PowerBand && Rise > LeastRise ? _heatDelivered / _power : 0
        );
        RunsWhen(() => _frequency > 0);
        WarnWhen(
            () => Rise > _reliefRise,
            "its relief valve has lifted, because the gas that it delivers does not condense"
        );
        WarnWhen(
            () => _casing.Temperature > Units.Celsius.ToSi(150),
            "its casing is above 150 degC, because too little gas flows to cool it"
        );
    }

    private double Rise => _discharge.Unit.Holdup.Pressure - _suction.Unit.Holdup.Pressure;

    protected internal override void AddHoldups(FlowsheetBuilder plant)
    {
        _drive = new Actuator(plant, "frequency", Math.Max(_normalFrequency, _noLoadFrequency));
        _casing = new Wall(plant, "casing", _casingHeatCapacity);
    }

    protected internal override void AddTransfers(FlowsheetBuilder plant)
    {
        (GasHoldup suction, GasHoldup discharge, Ambient ambient, PlantTotals totals) = (
            _suction.Unit.Holdup,
            _discharge.Unit.Holdup,
            plant.Ambient,
            plant.Totals
        );
        plant.AddTransfer(rates => _drive.Follow(rates, _frequency, DriveLag, _rampRate), [_drive]);
        plant.AddTransfer(
            rates =>
            {
                double rise = Rise,
                    swept = _displacement * _drive.Value * (1 - Smooth.Step((rise / (SlippingRise * _reliefRise)) - 1));
                double bypass =
                    _slipArea * (1 + (ReliefArea * Smooth.Step(((rise / _reliefRise) - 1) / ReliefAccumulation)));
                _massFlow =
                    (suction.Density * swept)
                    - (bypass * Math.Sqrt(suction.Density + discharge.Density) * Smooth.Root(rise, LaminarSlip));
                suction.Send(rates, discharge, _massFlow);

                double work = swept * rise;
                rates.AddWork(_casing.Account, work);
                _power =
                    (_noLoadPower * _drive.Value / _noLoadFrequency)
                    + (Smooth.Positive(work, PowerBand) / _driveEfficiency);
                rates.Waste(_power - work);
                totals.Electricity.Count(_power);
                totals.Compression.Count(_power);

                CoolCasing(rates, suction, discharge, ambient);
            },
            [suction, discharge, _casing, plant.Ledger, totals.Electricity, totals.Compression],
            _drive
        );
    }

    private void CoolCasing(Rates rates, GasHoldup suction, GasHoldup discharge, Ambient ambient)
    {
        double room = ambient.Temperature,
            casing = _casing.Temperature,
            delivered = Math.Max(_massFlow, 0),
            vapor = delivered * (1 - suction.AirMassFraction);
        double heatCapacityFlow = (vapor * Water.VaporHeatCapacity) + ((delivered - vapor) * Air.HeatCapacity);
        rates.MoveHeat(_casing.Account, discharge.Account, heatCapacityFlow * (casing - suction.Temperature));
        ambient.TakeHeat(
            rates,
            _casing.Account,
            casing,
            _heatLoss * (casing + room) * ((casing * casing) + (room * room)) / (4 * room * room * room)
        );
        discharge.CondenseOn(rates, _casing.Account, casing, new CondensingSurface(_casingArea), canDry: false);

        // The spray is the discharge space's own condensate, so it stops when that runs out.
        double cooling = _spray * discharge.Wetness * Smooth.Positive(casing - discharge.Temperature, SprayBand);
        double liquid = Water.LiquidEnthalpy(discharge.Temperature);
        discharge.Condense(rates, -heatCapacityFlow * cooling / (discharge.VaporEnthalpy - liquid));
        _dischargeTemperature = casing - cooling;
        _heatDelivered =
            vapor * (suction.VaporEnthalpy + (Water.VaporHeatCapacity * (casing - suction.Temperature)) - liquid);
    }
}
