using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;
using static VmdMvr.Dynamics.Expressions.Expr;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>A centrifugal compressor or fan for vapor, with its speed drive and a desuperheating spray.</summary>
/// <remarks>
/// The gas in its duct is driven by the head that the map gives, less the head that the pressures take:
/// dm/dt = ρ (A/L) (H_map − H). With the gas spaces at its ends that gives surge by itself, as in Greitzer (1976).
/// </remarks>
public sealed class CentrifugalCompressor : Apparatus
{
    // As shares of the full speed: the least that the flow is divided by, and that from which it counts as turning.
    private const double LeastSpeed = 1e-3;
    private const double TurningSpeed = 0.1;

    // A standing impeller loses this share of the surge head at the surge flow, in proportion to the flow.
    private const double StandingLoss = 0.1;

    // In m/s at the surge flow, for a duct whose area is not given.
    private const double DuctVelocity = 20;

    // The share of the surge flow that circulates inside it when it delivers nothing: an estimate.
    private const double ChurnedShare = 0.3;

    // No compression takes less work than its head over this.
    private const double BestEfficiency = 0.95;

    // The usual margin of a motor over its machine.
    private const double MotorMargin = 1.25;

    protected internal override void Define(UnitBuilder unit)
    {
        Casing casing = new(unit, size: 20);
        CompressorMap map = new(unit);
        Expr ductLength = unit.Parameter(
            "duct_length",
            Units.Meter,
            10,
            (0.1, 200),
            "length of the gas column that it drives"
        );
        Expr ductArea = unit.OptionalParameter(
            "duct_area",
            Units.SquareMeter,
            (1e-5, 100),
            "cross-section of that column; otherwise that for 20 m/s at surge"
        ) ?? (map.Top.SurgeFlow / DuctVelocity);
        Expr driveEfficiency = unit.Parameter(
            "drive_efficiency",
            Units.Percent,
            94,
            (5, 100),
            "work on the gas over electric power"
        );
        Expr rampTime = unit.Parameter(
            "ramp_time",
            Units.Second,
            60,
            (0.1, 3600),
            "least time in which the drive goes from rest to full speed"
        );
        unit.Parameter("normal_speed", Units.Percent, 100, (0, 120), "speed for procedures to run it at");
        Expr command = unit.Input(
            "speed",
            Units.Percent,
            0,
            (0, 120),
            "commanded speed, as a share of the full one",
            TagRole.Drive,
            normal: "normal_speed"
        );

        Expr fullSpeedCubed = map.SpeedScale * Square(map.SpeedScale);
        Expr largestPower = Max(map.Top.PowerPerDensity(1), map.Top.PowerPerDensity((1 + map.Top.End) / 2));
        Expr usualRating = MotorMargin * map.DesignDensity * fullSpeedCubed * largestPower / driveEfficiency;
        Shaft shaft = new(
            unit,
            ratedFrequency: 1,
            usualRating,
            "1.25 times its power at full speed in its design gas",
            usualRunUpTime: 20
        );
        State massFlow = unit.State("mass flow", map.DesignDensity * map.Top.SurgeFlow, "kg/s");

        // Its place in the map. The speed that picks the line is corrected for the gas's speed of sound.
        GasHoldup suction = casing.Suction;
        Expr speed = shaft.Frequency * map.SpeedScale;
        Expr flowWork = Max(suction.Pressure, 1) / suction.Density;
        Expr correctedSpeed = speed * Sqrt(map.DesignFlowWork / flowWork);
        Expr volumeFlow = massFlow.Value / suction.Density;
        Expr surgeFlow = map.Between(correctedSpeed, line => line.SurgeFlow);
        Expr dividingSpeed = Max(speed, LeastSpeed);
        Expr y = volumeFlow / (dividingSpeed * surgeFlow);

        // At rest it gives no head, so what the least speed would give is taken off. It is then only a resistance.
        Expr surgeHead = map.Between(correctedSpeed, line => line.Head(1));
        Expr ofLeastSpeed = (Square(dividingSpeed) - Square(speed)) * SpeedLine.ShutoffShare * surgeHead;
        Expr standingLoss = (1 - Smooth.Step(speed / TurningSpeed)) * StandingLoss * surgeHead * volumeFlow / surgeFlow;
        Expr mapHead =
            (Square(dividingSpeed) * map.Between(correctedSpeed, line => line.Head(y))) - ofLeastSpeed - standingLoss;

        // The polytropic head of the two pressures: (p/ρ) (Π^σ − 1)/σ, with σ = R/(c_p η).
        Expr efficiency = map.Between(correctedSpeed, line =>
            line.StableHead(Clamp(y, 1, line.End)) / line.StableWork(Clamp(y, 1, line.End))
        );

        Expr exponent = casing.GasConstant / (casing.HeatCapacity * Clamp(efficiency, 0.3, 1));
        Expr logRatio = Log(Max(casing.Discharge.Pressure, 1) / Max(suction.Pressure, 1));
        Expr head = flowWork * (Exp(exponent * logRatio) - 1) / exponent;
        massFlow.AddRate(suction.Density * ductArea / ductLength * (mapHead - head));

        // Speeds are shares, so a torque is the power that it would take at full speed.
        Expr torque = suction.Density * Square(speed) * map.Between(correctedSpeed, line => line.PowerPerDensity(y));
        Expr work = Max(speed * torque, Max(massFlow.Value * head, 0) / BestEfficiency);
        Truth hasPower = unit.HasPower(command);
        Expr power = If(hasPower, speed * torque / driveEfficiency, 0);
        Expr loadTorque = map.SpeedScale * torque / driveEfficiency;
        shaft.Drive(command, 1 / rampTime, hasPower, loadTorque, limitsTorque: true);
        unit.DrawFromShaft(work - (power * driveEfficiency));

        Expr churned = ChurnedShare * suction.Density * speed * surgeFlow * (1 - Smooth.Step(y));

        // A slow impeller is far from its map, and has no margin worth showing.
        Expr surgeMargin = Smooth.Step((speed / TurningSpeed) - 1) * (Clamp(y, -3, 3) - 1);
        unit.Signal("actual_speed", Units.Percent, shaft.Frequency, "speed that the shaft has reached");
        unit.Signal(
            "surge_margin",
            Units.Percent,
            surgeMargin,
            "flow over that at surge at this speed, less one; negative in surge, and 0 under a tenth of its speed"
        );
        casing.Deliver(massFlow.Value, churned, work, power);
        unit.Diagnostic("volume_flow", Units.CubicMeterPerHour, volumeFlow, "flow at its suction");
        unit.Diagnostic("head", Units.KilojoulePerKilogram, head, "polytropic head between its two pressures");
        unit.RunsWhen(command > 0);

        Truth isAtSpeed = hasPower & (shaft.Frequency > 0.5);
        unit.WarnWhen(
            isAtSpeed & (surgeMargin < 0),
            "it is in surge; open a recycle valve, or lower the pressure ratio"
        );
        unit.WarnWhen(
            isAtSpeed & map.IsMeasured & (y > map.Between(correctedSpeed, line => line.End)),
            "it has passed the last point of its map, where it is taken to choke",
            once: true
        );
        casing.WarnOfOverheating();
        unit.WarnWhen(
            hasPower & (loadTorque > 0.98 * shaft.Motor.Rating) & (shaft.Frequency < 0.99 * command),
            "its motor is at its torque limit, and cannot reach the speed; the gas is denser than it is sized for"
        );
        shaft.Motor.ShowLoad(power, "lower the speed");
    }
}
