using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Fluids;

namespace VmdMvr.Dynamics.Flowsheets;

/// <summary>The dry air around the plant. Every plant has it, under the name <c>ambient</c>.</summary>
public sealed class Ambient : Apparatus, IGasVolume
{
    public Expr Temperature { get; private set; }

    public Expr Pressure { get; private set; }

    public GasSource Gas { get; private set; } = null!;

    protected internal override bool ShowsExergy => false;

    protected internal override void Define(UnitBuilder unit)
    {
        Temperature = unit.Input("temperature", Units.Celsius, 25, (-30, 60), "temperature of the surroundings");
        Pressure = unit.Input(
            "pressure",
            Units.Kilopascal,
            101.325,
            (50, 120),
            "atmospheric pressure, from which gauge pressures count"
        );
        Gas = new Atmosphere(unit, Temperature, Pressure);
    }

    private sealed class Atmosphere : GasSource
    {
        public Atmosphere(UnitBuilder unit, Expr temperature, Expr pressure)
            : base(unit)
        {
            Temperature = temperature;
            Pressure = pressure;
            AirMassFraction = 1;
            Density = pressure / (Air.GasConstant * temperature);
            Enthalpy = Air.Enthalpy(temperature);
            Account = unit.Plant.Ledger.AccountWith(
                new Potentials(1 / temperature, Air: Air.Potential(temperature, pressure))
            );
        }
    }
}
