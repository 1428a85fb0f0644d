using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Fluids;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>A covered vessel at ambient pressure, which boils at its boiling point.</summary>
[Kind("tank")]
internal sealed class Tank : Vessel
{
    // In 1/(s Pa) and Pa: superheated liquid flashes in about 5 s.
    private const double BoilingRate = 1e-7;
    private const double BoilingBand = 20;

    private double _boilOff;

    public Tank(string name)
        : base(name)
    {
        Signal("boil_off", Units.KilogramPerHour, "steam lost to the surroundings by boiling", () => _boilOff);
        WarnWhen(() => _boilOff > 1e-8 * Capacity, "it is boiling, and loses steam to the surroundings");
    }

    protected internal override void AddTransfers(FlowsheetBuilder plant)
    {
        base.AddTransfers(plant);
        (Ambient ambient, Solution solution) = (plant.Ambient, plant.Solution);
        plant.AddTransfer(
            rates =>
            {
                double temperature = Liquid.Temperature;
                double density = Water.VaporDensity(
                    temperature,
                    solution.WaterFugacity(temperature, Liquid.DissolvedFraction)
                );
                _boilOff =
                    BoilingRate
                    * Liquid.WaterMass
                    * Smooth.Positive(Water.VaporPressure(temperature, density) - ambient.Pressure, BoilingBand);
                rates.MovePure(Liquid.Account, Account.Outside, _boilOff, Water.VaporEnthalpy(temperature, density));
            },
            [Liquid, plant.Ledger]
        );
    }
}
