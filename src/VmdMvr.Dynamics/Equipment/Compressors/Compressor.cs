using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;
using static VmdMvr.Dynamics.Expressions.Expr;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>A Roots or screw compressor for vapor, with its frequency drive and a desuperheating spray.</summary>
/// <remarks>
/// Net flow = ρ_suction D f − A_slip √(2 ρ Δp), so it falls as the pressure rise grows, and gas slips through a
/// machine at rest. A relief valve limits the rise. A Roots machine does the work D f Δp on the gas.
/// A screw first compresses it by its built-in volume ratio.
/// </remarks>
public sealed class Compressor : Apparatus
{
    // In Pa: under this rise, flow through the clearances is laminar.
    private const double LaminarSlip = 100;

    // The relief valve's area over the clearances', and the share above its setting at which it is fully open.
    private const double ReliefArea = 20;
    private const double ReliefAccumulation = 0.5;

    // The rise at which the belt starts to slip, over the relief valve's setting.
    // At twice that rise the belt passes no more torque, which bounds the power.
    private const double SlippingRise = 2;

    // In W: the band over which driving power sets in.
    private const double PowerBand = 1;

    protected internal override void Define(UnitBuilder unit)
    {
        Casing casing = new(unit, size: 1);
        Expr displacement = unit.Parameter(
            "displacement",
            Units.Liter,
            null,
            (1e-3, 1e4),
            "volume swept per cycle of the supply"
        );
        Expr slipArea = unit.Parameter(
            "slip_area",
            Units.SquareCentimeter,
            null,
            (1e-3, 1e4),
            "effective area of the clearances"
        );
        Expr noLoadPower = unit.Parameter(
            "no_load_power",
            Units.Kilowatt,
            null,
            (0, 1e4),
            "electric power without a pressure rise, in proportion to the frequency"
        );
        Expr noLoadFrequency = unit.Parameter(
            "no_load_frequency",
            Units.Hertz,
            50,
            (1, 400),
            "frequency at which that power holds"
        );
        Expr driveEfficiency = unit.Parameter(
            "drive_efficiency",
            Units.Percent,
            80,
            (5, 100),
            "gas work over the electric power above no-load"
        );
        Expr rampRate = unit.Parameter(
            "ramp_rate",
            Units.HertzPerSecond,
            1,
            (0.01, 100),
            "fastest change of frequency that the drive allows"
        );
        Expr reliefRise = unit.Parameter(
            "relief_rise",
            Units.KilopascalDifference,
            50,
            (1, 1000),
            "pressure rise at which the relief valve starts to return gas to the suction"
        );
        Expr? volumeRatio = unit.OptionalParameter(
            "volume_ratio",
            Units.None,
            (1, 6),
            "built-in volume ratio, which makes it a screw compressor; otherwise it is a Roots blower"
        );
        Expr normalFrequency = unit.Parameter(
            "normal_frequency",
            Units.Hertz,
            50,
            (0, 100),
            "frequency for procedures to run it at"
        );
        Expr frequency = unit.Input(
            "frequency",
            Units.Hertz,
            0,
            (0, 100),
            "commanded frequency; the drive follows at its ramp rate",
            TagRole.Drive,
            normal: "normal_frequency"
        );

        Expr ratedFrequency = Max(normalFrequency, noLoadFrequency);
        Expr noLoadTorque = noLoadPower / noLoadFrequency;
        Expr powerAtRelief = ratedFrequency * (noLoadTorque + (displacement * reliefRise / driveEfficiency));
        Shaft shaft = new(
            unit,
            ratedFrequency,
            powerAtRelief,
            "its power at normal speed and full load",
            usualRunUpTime: 3
        );
        Truth hasPower = unit.HasPower(frequency);

        GasHoldup suction = casing.Suction;
        Expr rise = casing.Rise;
        Expr beltGrip = 1 - Smooth.Step((rise / (SlippingRise * reliefRise)) - 1);
        Expr sweptVolume = displacement * shaft.Frequency * beltGrip;
        Expr reliefOpening = Smooth.Step(((rise / reliefRise) - 1) / ReliefAccumulation);
        Expr slip = slipArea * Sqrt(suction.Density + casing.Discharge.Density) * Smooth.Root(rise, LaminarSlip);
        Expr relieved = slip * ReliefArea * reliefOpening;
        Expr massFlow = (suction.Density * sweptVolume) - slip - relieved;

        Expr workPerVolume = volumeRatio is { } builtIn ? ScrewWorkPerVolume(casing, builtIn) : rise;
        Expr work = sweptVolume * workPerVolume;
        Expr power = If(
            hasPower,
            (noLoadTorque * shaft.Frequency) + (Smooth.Positive(work, PowerBand) / driveEfficiency),
            0
        );
        shaft.Drive(
            frequency,
            rampRate,
            hasPower,
            loadTorque: noLoadTorque + (displacement * beltGrip * Max(workPerVolume, 0))
        );

        unit.DrawFromShaft(If(hasPower, 0, Max(work, 0)));
        unit.Signal("actual_frequency", Units.Hertz, shaft.Frequency, "frequency that the drive has reached");

        // The relief valve is part of the casing, so the gas that it returns comes in again at the casing's temperature.
        Expr returned = Max(massFlow + relieved, 0) - Max(massFlow, 0);
        casing.Deliver(massFlow, churned: returned, work, power);
        unit.RunsWhen(frequency > 0);
        unit.WarnWhen(
            rise > reliefRise,
            "its relief valve has lifted, because the gas that it delivers does not condense"
        );
        casing.WarnOfOverheating();
        shaft.Motor.ShowLoad(power, "lower the frequency or the pressure rise");
    }

    /// <summary>In J per m3 swept: isentropic compression to the built-in ratio, and then the step to the discharge pressure.</summary>
    private static Expr ScrewWorkPerVolume(Casing casing, Expr volumeRatio)
    {
        GasHoldup suction = casing.Suction;
        Expr gasConstant = casing.GasConstant;
        Expr temperatureRatio = Exp(Log(volumeRatio) * gasConstant / (casing.HeatCapacity - gasConstant));
        Expr compression = suction.Pressure * (temperatureRatio - 1) * casing.HeatCapacity / gasConstant;
        Expr builtInPressure = suction.Pressure * volumeRatio * temperatureRatio;
        return compression + ((casing.Discharge.Pressure - builtInPressure) / volumeRatio);
    }
}
