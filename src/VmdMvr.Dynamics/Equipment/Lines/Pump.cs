using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;
using static VmdMvr.Dynamics.Expressions.Expr;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>A centrifugal pump with a speed drive, and its line.</summary>
/// <remarks>
/// Its head H_0 n² − (H_0 − H_rated) Q |Q| / Q_rated² follows the affinity laws, and cavitation takes from the first term.
/// All shaft power ends as heat in the liquid, and the motor's loss goes to the room.
/// </remarks>
public sealed class Pump : LiquidLine
{
    // In m and m/s: the liquid in the pump and its nozzles, as a length of pipe with this velocity at the rated flow.
    private const double OwnLength = 1;
    private const double OwnVelocity = 2;

    // The share of the shut-off head that lifts the non-return valve. It brings the flow to a stop.
    private const double CrackingShare = 1e-4;

    // The share of its rated power that it takes against a shut valve: an estimate for a radial impeller.
    private const double ShutoffPowerShare = 0.4;

    // The usual margin of a motor over its pump.
    private const double MotorMargin = 1.25;

    // With the full head from this multiple of the required NPSH on, 3 % is lost at the required NPSH itself.
    private const double FullHeadFrom = 1.12;

    // In m: this far under no NPSH, the column at its suction has broken, and nothing passes even by gravity.
    private const double BrokenColumn = 0.5;

    // As a share of the shut-off head: a difference of pressures that the pump should not be blind to.
    private const double NotableShare = 0.05;

    private protected override Route DefineRoute(UnitBuilder unit, IReadOnlyList<LineSection> parts)
    {
        LineEnds ends = new(unit);
        PumpData data = new(unit);
        Expr command = unit.Input(
            "speed",
            Units.Percent,
            0,
            (0, 120),
            "speed, as a share of the rated one",
            TagRole.Drive,
            normal: "normal_speed"
        );
        Expr reject = unit.Input(
            "reject",
            Units.Percent,
            0,
            (0, 100),
            "share of the line's outflow that goes to the drain; 100 % is once through"
        );

        State flow = Line.FlowState(unit, data.RatedFlow);
        Actuator speed = new(unit, "speed", 1);
        speed.Follow(unit.WhilePowered(command), data.Lag);

        LineSection impeller = Impeller(unit, data);
        LinePath path = ends.PathThrough([
            impeller,
            Piping(unit, data, 1 - data.ReturnShare),
            .. parts,
            Piping(unit, data, data.ReturnShare),
        ]);
        Expr density = ends.DensityOn(path, flow.Value, data.RatedFlow);

        // NPSH: the head at the suction over the vapor pressure. What it needs grows with the speed and the flow.
        Expr elevation = data.Elevation ?? ends.LowerEnd;
        Expr suctionPressure = ends.Inlet.PressureAt(elevation, density);
        Expr npsh = (suctionPressure - ends.From.Liquid.VaporPressure) / (density * Nozzle.Gravity);
        Expr duty = (Square(speed.Value) + Square(flow.Value / data.RatedFlow)) / 2;
        Expr headShare = Smooth.Step(npsh / (FullHeadFrom * data.RequiredNpsh * Max(duty, 0.01)));

        // Without any height in the plant file, both ends count as having the pressure of the one that it delivers to.
        bool seesPressures = ends.HasElevation || data.Elevation is not null;
        Expr startPressure = ends.To.SurfacePressure;
        Expr endPressure = startPressure;
        Expr keptShare = 1;
        Expr prime = ends.Inlet.Availability;
        if (seesPressures)
        {
            startPressure = ends.Inlet.PressureAt(ends.PartsElevation, density);
            endPressure = ends.Outlet.PressureAt(ends.PartsElevation, density);
            keptShare = headShare;
            prime *= Smooth.Step(1 + (npsh / BrokenColumn));
        }

        Expr workAtShutoff = data.ShutoffWork * Square(speed.Value) * keptShare;
        Hydraulics hydraulics = new(path, startPressure + (density * workAtShutoff), endPressure, density);
        hydraulics.Drive(flow, prime, ends.Outlet.Availability);
        Route route = ends.RouteOn(path, flow.Value);

        // Snapshots of version 0.1 have only the flow, which was always the one that the speed gave.
        Expr friction = Sum(path.Sections.Select(section => section.Resistance.LossAt(flow.Value)));
        speed.WhereSnapshotsLackIt(Sqrt(Max(friction, 0) / data.ShutoffWork));

        Expr work = prime * (workAtShutoff - impeller.Resistance.LossAt(flow.Value));
        DefinePower(unit, data, route, command, work, churning: keptShare * prime * speed.Value * Square(speed.Value));

        unit.Diagnostic("actual_speed", Units.Percent, speed.Value, "speed that the rotor has reached");
        unit.Diagnostic("head", Units.Meter, work / Nozzle.Gravity, "head that it gives the liquid");
        unit.Diagnostic("npsh", Units.Meter, npsh, "head at its suction over the liquid's vapor pressure");
        unit.Diagnostic("suction_pressure", Units.Kilopascal, Max(suctionPressure, 0), "pressure at its inlet");
        unit.Diagnostic(
            "discharge_pressure",
            Units.Kilopascal,
            Max(suctionPressure + (density * work), 0),
            "pressure at its outlet, before the non-return valve"
        );

        Truth isRunning = command > 0;
        Truth lacksNpsh = isRunning & (headShare < 0.97) & (ends.Inlet.Availability > 0.5);
        Truth isUpToSpeed = speed.Value > Max(0.99 * command, 0.3);
        unit.RunsWhen(isRunning);
        unit.WarnWhen(
            isRunning
                & isUpToSpeed
                & (keptShare * prime > 0.5)
                & (Max(hydraulics.SteadyFlow, flow.Value) < 1e-4 * data.RatedFlow),
            "it delivers nothing, against a shut valve or more than its head; a real pump would overheat",
            once: true
        );
        if (seesPressures)
        {
            unit.WarnWhen(lacksNpsh, "it cavitates and loses head; give it more height of liquid above it, or slow it");
            return route with { RejectedShare = reject };
        }

        Expr unseenWork = Abs(ends.Outlet.Pressure - ends.Inlet.Pressure) / density;
        unit.WarnWhen(
            isRunning & (unseenWork > NotableShare * data.ShutoffWork),
            "its vessels' pressures differ, and its flow ignores that because they state no elevation; give them one",
            once: true
        );
        unit.WarnWhen(
            lacksNpsh,
            "its liquid is near boiling, and it ignores cavitation because its vessels state no elevation; give them one",
            once: true
        );
        Expr supplyLoss = density * (1 - data.ReturnShare) * data.PipingFriction * Square(route.Forward);
        return route with { RejectedShare = reject, BoilingMargin = supplyLoss };
    }

    /// <summary>The droop of its curve acts as a resistance, also while it stands.</summary>
    private static LineSection Impeller(UnitBuilder unit, PumpData data) =>
        new(unit)
        {
            Resistance = Resistance.OfFitting(data.Droop, inertia: OwnLength * OwnVelocity / data.RatedFlow),
            TypicalFlow = data.RatedFlow,
            CrackingLoss = data.HasNonReturnValve ? CrackingShare * data.ShutoffWork : (Expr?)null,
        };

    private static LineSection Piping(UnitBuilder unit, PumpData data, Expr share) =>
        new(unit) { Resistance = new Resistance(Linear: 0, share * data.PipingFriction, Inertia: 0) };

    /// <param name="work">On each kilogram, in J.</param>
    /// <param name="churning">The share of its power at shut-off that its speed and its prime give.</param>
    private static void DefinePower(
        UnitBuilder unit,
        PumpData data,
        Route route,
        Expr command,
        Expr work,
        Expr churning
    )
    {
        LiquidHoldup source = route.From!.Liquid;
        Expr onFlow = source.Density * route.Forward * Max(work, 0) / data.Efficiency;
        Expr shaftPower = Max(onFlow, ShutoffPowerShare * churning * source.Density * data.RatedPowerPerDensity);
        Truth hasPower = unit.HasPower(command);
        Expr power = If(hasPower, shaftPower / data.MotorEfficiency, 0);
        unit.DrawPower(power);
        unit.DrawFromShaft(If(hasPower, 0, shaftPower));

        // What it churns in vain warms the liquid that it draws from.
        // A closed loop without cooling would heat up without end, so the heat stops far outside the properties' range.
        LiquidHoldup delivered = route.Path.FirstHoldup!;
        unit.AddWork(delivered, onFlow * Heater.Thermostat(delivered));
        unit.AddWork(source, (shaftPower - onFlow) * Heater.Thermostat(source));
        unit.Signal("power", Units.Kilowatt, power, "electric power");

        Expr firstDensity = unit.Solution.Density(source.Charge.Temperature, source.Charge.MassFraction);
        Expr fullSpeed = Max(data.NormalSpeed, 1);
        Expr fullPower =
            firstDensity * data.RatedPowerPerDensity * fullSpeed * Square(fullSpeed) / data.MotorEfficiency;
        Motor motor = new(unit, MotorMargin * fullPower, "1.25 times its power at the rated point");
        motor.ShowLoad(power, "lower its speed or throttle its flow");
    }
}
