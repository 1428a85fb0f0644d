using VmdMvr.Dynamics.Fluids;

namespace VmdMvr.Dynamics.Flowsheets;

/// <summary>The units that tags use.</summary>
public static class Units
{
    public static readonly UnitOfMeasure None = new("-", 1);
    public static readonly UnitOfMeasure Percent = new("%", 0.01);
    public static readonly UnitOfMeasure Second = new("s", 1);
    public static readonly UnitOfMeasure Hour = new("h", 3600);
    public static readonly UnitOfMeasure Day = new("d", 86_400);
    public static readonly UnitOfMeasure PercentPerDay = new("%/d", 0.01 / 86_400);
    public static readonly UnitOfMeasure Hertz = new("Hz", 1);
    public static readonly UnitOfMeasure HertzPerSecond = new("Hz/s", 1);
    public static readonly UnitOfMeasure Celsius = new("degC", 1, Water.FreezingPoint);
    public static readonly UnitOfMeasure KelvinDifference = new("K", 1, IsDifference: true);
    public static readonly UnitOfMeasure Kilopascal = new("kPa", 1e3);
    public static readonly UnitOfMeasure KilopascalDifference = Kilopascal.Difference;
    public static readonly UnitOfMeasure Meter = new("m", 1);
    public static readonly UnitOfMeasure Millimeter = new("mm", 1e-3);
    public static readonly UnitOfMeasure Micrometer = new("um", 1e-6);
    public static readonly UnitOfMeasure SquareMeter = new("m2", 1);
    public static readonly UnitOfMeasure SquareCentimeter = new("cm2", 1e-4);
    public static readonly UnitOfMeasure CubicMeter = new("m3", 1);
    public static readonly UnitOfMeasure Liter = new("L", 1e-3);
    public static readonly UnitOfMeasure MeterPerSecond = new("m/s", 1);
    public static readonly UnitOfMeasure CubicMeterPerHour = new("m3/h", 1 / 3600.0);
    public static readonly UnitOfMeasure Kilogram = new("kg", 1);
    public static readonly UnitOfMeasure KilogramPerHour = new("kg/h", 1 / 3600.0);
    public static readonly UnitOfMeasure KilogramPerSquareMeter = new("kg/m2", 1);
    public static readonly UnitOfMeasure Flux = new("kg/(m2 h)", 1 / 3600.0);
    public static readonly UnitOfMeasure Permeance = new("kg/(m2 h kPa)", 1 / 3.6e6);
    public static readonly UnitOfMeasure Kilowatt = new("kW", 1e3);
    public static readonly UnitOfMeasure KilowattHour = new("kWh", 3.6e6);
    public static readonly UnitOfMeasure KilowattHourPerTonne = new("kWh/t", 3.6e3);
    public static readonly UnitOfMeasure KilojoulePerKelvin = new("kJ/K", 1e3);
    public static readonly UnitOfMeasure KilojoulePerCubicMeterKelvin = new("kJ/(m3 K)", 1e3);
    public static readonly UnitOfMeasure KilowattPerKelvin = new("kW/K", 1e3);
    public static readonly UnitOfMeasure KilogramPerCubicMeter = new("kg/m3", 1);
    public static readonly UnitOfMeasure KilogramPerMeterSecond = new("kg/(m s)", 1);
    public static readonly UnitOfMeasure KilojoulePerKilogram = new("kJ/kg", 1e3);
    public static readonly UnitOfMeasure RevolutionPerMinute = new("rpm", 1 / 60.0);
    public static readonly UnitOfMeasure MillipascalSecond = new("mPa s", 1e-3);
    public static readonly UnitOfMeasure WattPerKelvin = new("W/K", 1);
    public static readonly UnitOfMeasure FilmCoefficient = new("W/(m2 K)", 1);
    public static readonly UnitOfMeasure ThermalResistance = new("m2 K/W", 1);
    public static readonly UnitOfMeasure MicrosiemensPerCentimeter = new("uS/cm", 1e-4);
}
