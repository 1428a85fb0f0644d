using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>A covered vessel at ambient pressure, which boils at its boiling point.</summary>
public sealed class Tank : Vessel
{
    // In 1/(s Pa) and Pa: superheated liquid flashes in about 5 s.
    private const double BoilingRate = 1e-7;
    private const double BoilingBand = 20;

    protected override Expr DefineSurface(UnitBuilder unit)
    {
        Expr pressure = unit.Ambient.Pressure;
        Expr atSurface = BoilingRate * Liquid.WaterMass * Smooth.Positive(Liquid.VaporPressure - pressure, BoilingBand);
        Expr boilOff = atSurface + BulkBoilingAt(pressure);
        unit.MovePure(Liquid, to: null, boilOff, Liquid.VaporEnthalpy);
        unit.MoveLiquid(Liquid, to: null, Overflow);

        unit.Signal("boil_off", Units.KilogramPerHour, boilOff, "steam lost to the surroundings by boiling");
        unit.WarnWhen(boilOff > 1e-8 * Capacity, "it is boiling, and loses steam to the surroundings");
        return pressure;
    }
}
