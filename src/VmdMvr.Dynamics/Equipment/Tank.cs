using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Fluids;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>A covered vessel at ambient pressure, which boils at its boiling point.</summary>
public sealed class Tank : Vessel
{
    // In 1/(s Pa) and Pa: superheated liquid flashes in about 5 s.
    private const double BoilingRate = 1e-7;
    private const double BoilingBand = 20;

    protected override void DefineSurface(UnitBuilder unit)
    {
        Expr vaporDensity = Water.VaporDensity(Liquid.Temperature, Liquid.Fugacity);
        Expr excess = Water.VaporPressure(Liquid.Temperature, vaporDensity) - unit.Ambient.Pressure;
        Expr boilOff = BoilingRate * Liquid.WaterMass * Smooth.Positive(excess, BoilingBand);
        unit.MovePure(Liquid, to: null, boilOff, Water.VaporEnthalpy(Liquid.Temperature, vaporDensity));

        unit.Signal("boil_off", Units.KilogramPerHour, boilOff, "steam lost to the surroundings by boiling");
        unit.WarnWhen(boilOff > 1e-8 * Capacity, "it is boiling, and loses steam to the surroundings");
    }
}
