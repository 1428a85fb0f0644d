using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Fluids;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>The dry air around the plant. Every plant has it, under the name <c>ambient</c>.</summary>
internal sealed class Ambient : UnitOperation, IGasVolume
{
    public Ambient()
        : base("ambient")
    {
        Temperature = Input("temperature", Units.Celsius, 25, -30, 60, "temperature of the surroundings");
        Pressure = Input(
            "pressure",
            Units.Kilopascal,
            101.325,
            50,
            120,
            "atmospheric pressure, from which gauge pressures count"
        );
    }

    public Tag Temperature { get; }

    public Tag Pressure { get; }

    public GasNode Gas { get; private set; } = null!;

    /// <summary>Loses heat from an account to the surroundings, through a conductance in W/K.</summary>
    public void TakeHeat(Rates rates, Account from, double temperature, double conductance) =>
        rates.MoveHeat(from, Gas.Account, conductance * (temperature - Temperature));

    protected internal override void AddHoldups(FlowsheetBuilder plant)
    {
        Gas = new Atmosphere(plant, this);
        plant.Audit.AmbientTemperature = () => Temperature;
    }

    private sealed class Atmosphere(FlowsheetBuilder plant, Ambient ambient) : GasNode(plant)
    {
        protected internal override void DerivePotentials() =>
            Account.Potentials = new Potentials(1 / Temperature, Air: Air.Potential(Temperature, Pressure));

        protected internal override void Derive(ReadOnlySpan<double> state)
        {
            (Temperature, Pressure, AirMassFraction) = (ambient.Temperature, ambient.Pressure, 1);
            Density = Pressure / (Air.GasConstant * Temperature);
            Enthalpy = Air.Enthalpy(Temperature);
        }
    }
}
