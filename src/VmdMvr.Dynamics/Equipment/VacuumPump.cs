using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;
using static VmdMvr.Dynamics.Expressions.Expr;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>A liquid-ring pump behind a check valve. It takes vapor with the air, and both are lost.</summary>
/// <remarks>
/// Volume flow = S (1 − p_ultimate / p). A regulator can let air in at its inlet: at the regulated pressure that
/// air takes all of the capacity, and below it the rest flows back into the space.
/// </remarks>
public sealed class VacuumPump : Apparatus
{
    // In Pa: the band above the ultimate pressure over which the check valve closes.
    private const double ClosingBand = 50;

    // As a share of the regulated pressure: the regulator's proportional band.
    private const double RegulatorBand = 0.005;

    protected internal override void Define(UnitBuilder unit)
    {
        GasHoldup space = unit.Port<GasSpace>("from", "the gas space that it draws from", Connection.GasIn).Holdup;
        Expr capacity = unit.Parameter(
            "capacity",
            Units.CubicMeterPerHour,
            null,
            (0, 1e5),
            "volume drawn, far above the ultimate pressure"
        );
        Expr ultimatePressure = unit.Parameter(
            "ultimate_pressure",
            Units.Kilopascal,
            3.3,
            (0.1, 100),
            "pressure at which it draws nothing"
        );
        Expr ratedPower = unit.Parameter("rated_power", Units.Kilowatt, null, (0, 1e4), "electric power while it runs");
        Expr on = unit.WhilePowered(unit.Switch("on", "runs the pump", TagRole.Drive));
        Expr regulated = unit.Input(
            "regulated_pressure",
            Units.Kilopascal,
            0,
            (0, 120),
            "pressure that its regulator holds; 0 for none"
        );

        Expr share =
            Smooth.Positive(space.Pressure - ultimatePressure, ClosingBand) / Max(space.Pressure, ultimatePressure);

        // The air that the regulator lets in cannot raise the pressure over its own.
        Expr held = Min(regulated, unit.Ambient.Pressure);
        Expr regulation = Smooth.Limit((space.Pressure - held) / (1 + (RegulatorBand * held)), 1);
        Expr massFlow = on * capacity * share * space.Density * regulation;
        Expr power = on * ratedPower;
        unit.MoveGas(space, unit.Ambient.Gas, massFlow);
        unit.DrawPower(power);

        unit.Signal("mass_flow", Units.KilogramPerHour, massFlow, "vapor and air drawn off");
        unit.Signal("power", Units.Kilowatt, power, "electric power");
        unit.RunsWhen(on > 0);
        unit.AdviseWhen(on <= 0, Conserved.Air, Trend.Gathers, $"keep {unit.Name}.on true");
    }
}
