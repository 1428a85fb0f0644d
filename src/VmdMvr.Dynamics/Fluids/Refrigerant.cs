using VmdMvr.Dynamics.Expressions;
using static VmdMvr.Dynamics.Expressions.Expr;

namespace VmdMvr.Dynamics.Fluids;

/// <summary>A refrigerant on and near its saturation line, from −20 to 70 degC, in SI units.</summary>
/// <remarks>
/// Each property is a polynomial in (t − 25 degC)/50 K, fitted to CoolProp's reference equations at odd degrees.
/// Superheated vapor has a constant heat capacity along its isobar. Enthalpy and entropy are zero for liquid at 0 degC.
/// </remarks>
public sealed class Refrigerant
{
    public const double LowestTemperature = Water.FreezingPoint - 20;
    public const double HighestTemperature = Water.FreezingPoint + 70;

    private Refrigerant(string name) => Name = name;

    public static IReadOnlyList<Refrigerant> All { get; } =
    [
        new("R-22")
        {
            LogPressureFit = [13.85849, 1.348277, -0.2360078, 0.05195217, -0.008450175],
            LiquidEnthalpyFit = [30293.08, 62725.21, 5047.947, 2087.8, 1026.117],
            VaporEnthalpyFit = [213023.7, 13159.14, -6742.273, -3096.739, -1468.676],
            VaporEntropyFit = [717.4049, -62.68874, 2.870268, -11.26928, -2.902743],
            LogVaporDensityFit = [3.789518, 1.377205, -0.1425355, 0.08495528, 0.01027895],
            VaporHeatCapacityFit = [845.3143, 280.769, 205.7727, 140.74],
            LiquidDensity = 1191,
        },
        new("R-134a")
        {
            LogPressureFit = [13.40811, 1.489139, -0.2722172, 0.06069518, -0.01042725],
            LiquidEnthalpyFit = [34547.7, 71210.97, 4875.112, 1653.503, 693.2982],
            VaporEnthalpyFit = [212330.8, 25453.25, -4966.493, -2487.061, -1056.813],
            VaporEntropyFit = [716.218, -17.43008, 4.27458, -9.658327, -1.808071],
            LogVaporDensityFit = [3.476656, 1.502482, -0.1819654, 0.08854936, 0.004311212],
            VaporHeatCapacityFit = [1008.545, 277.005, 155.0224, 100.0497],
            LiquidDensity = 1207,
        },
        new("R-290")
        {
            LogPressureFit = [13.7664, 1.272279, -0.2159667, 0.04696068, -0.007591081],
            LiquidEnthalpyFit = [65111.97, 135818.2, 12699.54, 3943.409, 1727.686],
            VaporEnthalpyFit = [400831, 48206.37, -9543.203, -5664.014, -2753.018],
            VaporEntropyFit = [1350.692, -35.54719, 6.887511, -20.56838, -5.535447],
            LogVaporDensityFit = [3.026225, 1.297367, -0.1256298, 0.07864063, 0.01044173],
            VaporHeatCapacityFit = [1987.845, 597.3164, 402.3724, 268.0687],
            LiquidDensity = 492,
        },
    ];

    public string Name { get; }

    /// <summary>At 25 degC, in kg/m3.</summary>
    public double LiquidDensity { get; private init; }

    /// <summary>At 25 degC, in J/(kg K).</summary>
    public double LiquidHeatCapacity => LiquidEnthalpyFit[1] / 50;

    private double[] LogPressureFit { get; init; } = [];

    private double[] LiquidEnthalpyFit { get; init; } = [];

    private double[] VaporEnthalpyFit { get; init; } = [];

    private double[] VaporEntropyFit { get; init; } = [];

    private double[] LogVaporDensityFit { get; init; } = [];

    private double[] VaporHeatCapacityFit { get; init; } = [];

    public Expr SaturationPressure(Expr temperature) => Exp(At(temperature, LogPressureFit));

    public Expr LiquidEnthalpy(Expr temperature) => At(temperature, LiquidEnthalpyFit);

    /// <summary>Of vapor at the saturation pressure of <paramref name="temperature"/>, in J/kg.</summary>
    public Expr VaporEnthalpy(Expr temperature, Expr superheat = default) =>
        At(temperature, VaporEnthalpyFit) + (At(temperature, VaporHeatCapacityFit) * superheat);

    /// <summary>In kg/m3. Near saturation a real vapor expands about 1.7 times as fast as an ideal gas.</summary>
    public Expr VaporDensity(Expr temperature, Expr superheat = default) =>
        Exp(At(temperature, LogVaporDensityFit)) / (1 + (1.7 * superheat / temperature));

    /// <summary>The chemical potential over temperature at saturation, h/T − s, in J/(kg K).</summary>
    public Expr Potential(Expr temperature) =>
        (At(temperature, VaporEnthalpyFit) / temperature) - At(temperature, VaporEntropyFit);

    /// <summary>In J/kg, from superheated vapor to the saturation pressure of <paramref name="condensing"/>.</summary>
    public Expr IsentropicWork(Expr evaporating, Expr superheat, Expr condensing)
    {
        Expr entropy =
            At(evaporating, VaporEntropyFit)
            + (At(evaporating, VaporHeatCapacityFit) * Log(1 + (superheat / evaporating)));
        Expr discharge =
            condensing * Exp((entropy - At(condensing, VaporEntropyFit)) / At(condensing, VaporHeatCapacityFit));
        return VaporEnthalpy(condensing, discharge - condensing) - VaporEnthalpy(evaporating, superheat);
    }

    /// <summary>Past the fits' range, temperature levels off within 15 K.</summary>
    private static Expr At(Expr temperature, double[] fit) =>
        Polynomial.At(
            (Smooth.Leveled(temperature, LowestTemperature, HighestTemperature, 15) - Water.FreezingPoint - 25)
                * (1.0 / 50),
            fit
        );
}
