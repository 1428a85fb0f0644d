namespace VmdMvr.Dynamics.Fluids;

/// <summary>The feeds that a plant can run on. docs/fluids.md has the sources, ranges and errors.</summary>
public static class Solutions
{
    /// <summary>Aqueous sulfuric acid, to 78 wt%.</summary>
    public static Solution SulfuricAcid { get; } =
        new(
            "sulfuric_acid",
            heatCapacity: [-3708.1, -256.5, 1400.8], // fitted to Laliberté 2009 at 50 degC
            mixingEnthalpy: [298_481.6, -306_482.3, 767_439.4, 63_706.73], // these two: to Zeleznik 1991, 15 to 77 degC
            logActivity: [-0.3725039, 0.05023443, -7.743443, 2.036857, 8.61409, -18.1565]
        )
        {
            HighestMassFraction = 0.78,
            Transport = new SoluteTransport
            {
                MolarMass = 0.098079,
                DensityCoefficients = [70.83951523, 142.3526939, 0.6877945962, 0.006492996832, 1667.238646],
                ViscosityCoefficients =
                [
                    7.776994775,
                    1.234430568,
                    1.916433926,
                    0.005636315369,
                    46.00653935,
                    2.830719653,
                ],
                ThermalConductivityLoss = 0.305,
                ReferenceDiffusivity = 1.9e-9,
                MolarConductivity = (912.8, 7021, 11.5),
            },
        };

    /// <summary>Aqueous sodium chloride, to saturation.</summary>
    public static Solution SodiumChloride { get; } =
        new(
            "sodium_chloride",
            heatCapacity: [-4811, 5153.9], // fitted to Laliberté 2009 at 60 degC
            mixingEnthalpy: [-288_658, 433_964.3], // these two: to Pitzer, Peiper and Busey 1984 at 25, 60 and 100 degC
            logActivity: [-0.5633349, -0.5202882, -5.258612],
            new Crystal([0.2627357, 4.703571e-5, 1.3125e-6], Density: 2170)
        ) // to the CRC table at every 20 K
        {
            HighestMassFraction = 0.29,
            Transport = new SoluteTransport
            {
                MolarMass = 0.058443,
                DensityCoefficients = [-0.003241122237, 0.06363543359, 1.013713995, 0.01459510152, 3317.348544],
                ViscosityCoefficients =
                [
                    16.22178863,
                    1.322930868,
                    1.484859850,
                    0.007469125597,
                    30.78020075,
                    2.058268523,
                ],
                ThermalConductivityLoss = 0.18,
                ReferenceDiffusivity = 1.61e-9,
                MolarConductivity = (127.5, 93.1, 1.3),
            },
        };

    /// <summary>Aqueous ammonium sulfate, to saturation.</summary>
    public static Solution AmmoniumSulfate { get; } =
        new(
            "ammonium_sulfate",
            heatCapacity: [-2488], // Lin et al. 2020, Eq. 7
            mixingEnthalpy: [],
            logActivity: [-0.2612684, 0.1304351, -1.643457], // fitted to Tang and Munkelwitz 1994
            new Crystal([0.4127143, 8.171429e-4, 1.071429e-6], Density: 1770)
        ) // to the CRC table at every 20 K
        {
            HighestMassFraction = 0.55,
            Transport = new SoluteTransport
            {
                MolarMass = 0.13214,
                DensityCoefficients = [618.2407507, 966.1281161, 0.6027062025, 0.001627902679, 667.5734206],
                ViscosityCoefficients =
                [
                    11.96842221,
                    2.605921453,
                    1.908301282,
                    0.007312916012,
                    141.4593406,
                    6.778378486,
                ],
                ThermalConductivityLoss = 0.3,
                ReferenceDiffusivity = 1.54e-9,
                MolarConductivity = (307, 620, 2.85),
            },
        };

    public static IReadOnlyList<Solution> All { get; } = [SulfuricAcid, SodiumChloride, AmmoniumSulfate];
}
