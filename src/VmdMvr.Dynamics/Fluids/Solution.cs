using System.Diagnostics.CodeAnalysis;
using VmdMvr.Dynamics.Expressions;
using static VmdMvr.Dynamics.Expressions.Expr;

namespace VmdMvr.Dynamics.Fluids;

/// <summary>The solid that a salt forms above saturation.</summary>
/// <param name="Solubility">Coefficients of the saturated mass fraction, in powers of degC.</param>
/// <param name="Density">In kg/m3.</param>
[Experimental(Surface.ForSiblings)]
public sealed record Crystal(IReadOnlyList<double> Solubility, double Density)
{
    /// <summary>In degC: outside this, the solubility stays as it is at the ends.</summary>
    public (double Lowest, double Highest) Range { get; init; } = (-15, 200);

    /// <summary>Whether the solution's other data end before it saturates, so that they cannot give the crystals' heat.</summary>
    public bool IsPastData { get; init; }

    public Expr SolubilityAt(Expr celsius) =>
        Polynomial.At(Clamp(celsius, Range.Lowest, Range.Highest), [.. Solubility]);
}

/// <summary>Water with one involatile solute, in SI units. w is the dissolved mass fraction, and z counts crystals too.</summary>
/// <remarks>
/// Three polynomials in w fix the thermodynamics: heat capacity, heat of mixing, and ln(water activity) at
/// 25 degC. The activity at other temperatures follows by Gibbs-Helmholtz, the solute's potential by Gibbs-Duhem,
/// and the crystals' enthalpy from the solubility by van 't Hoff. So the second law holds for it.
/// </remarks>
public sealed class Solution
{
    private const double Reference = Water.FreezingPoint + 25;

    // The solute's potential is logarithmic, so pure water counts as holding this much.
    private const double TraceFraction = 1e-12;

    private static readonly double LogReferenceRatio = Elementary.Log(Reference / Water.FreezingPoint);

    private readonly double[] _heatCapacity;
    private readonly double[] _mixingEnthalpy;
    private readonly double[] _logActivity;
    private readonly double[] _logActivitySlope;
    private readonly double[] _dilutionHeat;
    private readonly double[] _dilutionHeatCapacity;
    private readonly double[] _solutePotential;
    private readonly double[] _soluteEnthalpy;
    private readonly double[] _soluteHeatCapacity;
    private readonly Crystal? _crystal;
    private readonly double _crystalEnthalpy;
    private readonly double _crystalHeatCapacity;

    /// <param name="heatCapacity">Coefficients of w, w², ... in c_p − c_p,water, in J/(kg K).</param>
    /// <param name="mixingEnthalpy">Coefficients of w², w³, ... in the enthalpy at 25 degC, in J/kg.</param>
    /// <param name="logActivity">Coefficients of w, w², ... in ln a_w at 25 degC.</param>
    [Experimental(Surface.ForSiblings)]
    public Solution(
        string name,
        double[] heatCapacity,
        double[] mixingEnthalpy,
        double[] logActivity,
        Crystal? crystal = null
    )
    {
        Name = name;
        _crystal = crystal;
        _heatCapacity = [Water.LiquidHeatCapacity, .. heatCapacity];
        _mixingEnthalpy = [0, 0, .. mixingEnthalpy];
        _logActivity = [0, .. logActivity];
        _logActivitySlope = [.. logActivity.Select((c, index) => (index + 1) * c)];
        _dilutionHeat = WaterPartial(_mixingEnthalpy);
        _dilutionHeatCapacity = WaterPartial([0, .. heatCapacity]);
        _soluteEnthalpy = SolutePartial([Water.LiquidEnthalpy(Reference).Number, 0, .. mixingEnthalpy]);
        _soluteHeatCapacity = SolutePartial(_heatCapacity);

        // −R ∫ (1 − w)/w d(ln a_w), less its logarithmic term.
        _solutePotential =
        [
            .. _logActivity.Select(
                (c, power) =>
                    power == 0 ? 0 : Water.GasConstant * (c - (_logActivitySlope.ElementAtOrDefault(power) / power))
            ),
        ];
        if (crystal is { IsPastData: true })
        {
            // Crystals then form without heat at 25 degC, and have the heat capacity of a usual salt, in J/(kg K).
            _crystalEnthalpy = Enthalpy(Reference, Solubility(Reference)).Number;
            _crystalHeatCapacity = 900;
        }
        else if (crystal is not null)
        {
            const double Span = 50;
            _crystalEnthalpy = VantHoffEnthalpy(Reference);
            _crystalHeatCapacity = (VantHoffEnthalpy(Reference + Span) - _crystalEnthalpy) / Span;
        }
    }

    /// <summary>A solute that changes nothing, for a plant that holds no liquid.</summary>
    public static Solution PureWater { get; } =
        new("water", heatCapacity: [], mixingEnthalpy: [], logActivity: [0])
        {
            HighestMassFraction = 1,
            Transport = new SoluteTransport
            {
                DensityLaw = (temperature, _) => Water.LiquidDensity(temperature),
                ViscosityLaw = (temperature, _) => Water.LiquidViscosity(temperature),
            },
        };

    /// <summary>What snapshots and messages call it.</summary>
    public string Name { get; }

    /// <summary>The end of the range that the correlations were fitted over.</summary>
    public required double HighestMassFraction { get; init; }

    /// <summary>In K: the range that its data are for.</summary>
    public (double Lowest, double Highest) Temperatures { get; init; } =
        (Water.FreezingPoint, Water.HighestTemperature);

    public required SoluteTransport Transport { get; init; }

    public bool Crystallizes => _crystal is not null;

    /// <summary>The share of the mass that is crystals.</summary>
    public Expr SolidsFraction(Expr total, Expr dissolved) =>
        Crystallizes && !total.IsSame(dissolved) ? If(total > dissolved, (total - dissolved) / (1 - dissolved), 0) : 0;

    /// <summary>The saturated mass fraction; 1 for a solute that forms no crystals.</summary>
    public Expr Solubility(Expr temperature) => _crystal?.SolubilityAt(temperature - Water.FreezingPoint) ?? 1;

    /// <summary>w at equilibrium.</summary>
    public Expr Dissolved(Expr temperature, Expr total) => Min(total, Solubility(temperature));

    public Expr HeatCapacity(Expr massFraction) => Polynomial.At(massFraction, _heatCapacity);

    /// <summary>h = h_mix(w) + c_p(w) (T − 25 degC) + h_water(25 degC), in J/kg.</summary>
    public Expr Enthalpy(Expr temperature, Expr massFraction) =>
        Polynomial.At(massFraction, _mixingEnthalpy)
        + (HeatCapacity(massFraction) * (temperature - Reference))
        + Water.LiquidEnthalpy(Reference);

    /// <summary>The enthalpy of solution and crystals together is this line in degC.</summary>
    public (Expr AtFreezing, Expr HeatCapacity) SlurryEnthalpy(Expr total, Expr dissolved)
    {
        Expr solids = SolidsFraction(total, dissolved);
        Expr atFreezing = Enthalpy(Water.FreezingPoint, dissolved);
        Expr heatCapacity = HeatCapacity(dissolved);
        return (
            atFreezing + (solids * (_crystalEnthalpy - (25 * _crystalHeatCapacity) - atFreezing)),
            heatCapacity + (solids * (_crystalHeatCapacity - heatCapacity))
        );
    }

    /// <summary>In J/kg, with the crystals that there are at equilibrium.</summary>
    public Expr EquilibriumEnthalpy(Expr temperature, Expr total)
    {
        (Expr atFreezing, Expr heatCapacity) = SlurryEnthalpy(total, Dissolved(temperature, total));
        return atFreezing + (heatCapacity * (temperature - Water.FreezingPoint));
    }

    /// <summary>In kg/m3, with the crystals that there are at equilibrium.</summary>
    public Expr Density(Expr temperature, Expr total)
    {
        Expr dissolved = Dissolved(temperature, total);
        Expr solids = SolidsFraction(total, dissolved);
        Expr liquid = Transport.Density(temperature, dissolved);
        return _crystal is null
            ? liquid
            : If(solids > 0, 1 / (((1 - solids) / liquid) + (solids / _crystal.Density)), liquid);
    }

    /// <summary>In Pa s. Crystals thicken it by 1 + 2.5 φ + 10.05 φ² (Thomas 1965), with φ their share of the volume.</summary>
    public Expr Viscosity(Expr temperature, Expr total)
    {
        Expr dissolved = Dissolved(temperature, total);
        Expr solids = SolidsFraction(total, dissolved);
        Expr volume = _crystal is null ? 0 : solids * Density(temperature, total) / _crystal.Density;
        return Transport.Viscosity(temperature, dissolved) * (1 + (volume * (2.5 + (10.05 * volume))));
    }

    public Expr WaterActivity(Expr temperature, Expr massFraction) => Exp(LogActivity(temperature, massFraction));

    public Expr LogActivity(Expr temperature, Expr massFraction) =>
        LogActivity(temperature, Log(temperature / Water.FreezingPoint), massFraction);

    /// <summary>a_w f_water(T), in Pa.</summary>
    public Expr WaterFugacity(Expr temperature, Expr massFraction)
    {
        Expr logRatio = Log(temperature / Water.FreezingPoint);
        return Exp(Water.LogLiquidFugacity(temperature, logRatio) + LogActivity(temperature, logRatio, massFraction));
    }

    public Expr VaporPressure(Expr temperature, Expr massFraction) =>
        Water.PressureAt(temperature, WaterFugacity(temperature, massFraction));

    /// <summary>d(ln a_w)/dw at 25 degC, for concentration polarization.</summary>
    public Expr LogActivitySlope(Expr massFraction) => Polynomial.At(massFraction, _logActivitySlope);

    /// <summary>The solute's chemical potential over temperature, in J/(kg K), up to a constant.</summary>
    public Expr SolutePotential(Expr temperature, Expr massFraction)
    {
        Expr ratio = Reference / temperature;
        return Polynomial.At(massFraction, _solutePotential)
            - (Water.GasConstant * _logActivity[1] * Log(Max(massFraction, TraceFraction)))
            + (Polynomial.At(massFraction, _soluteEnthalpy) * (ratio - 1) / Reference)
            + (Polynomial.At(massFraction, _soluteHeatCapacity) * (1 - ratio + Log(ratio)));
    }

    // The partial specific values of a property q(w): q − w dq/dw for the water, and q + (1 − w) dq/dw for the solute.
    private static double[] WaterPartial(double[] coefficients) =>
        [.. coefficients.Select((c, power) => (1 - power) * c)];

    private static double[] SolutePartial(double[] coefficients) =>
        [
            .. coefficients.Select(
                (c, power) => ((1 - power) * c) + ((power + 1) * coefficients.ElementAtOrDefault(power + 1))
            ),
        ];

    /// <summary>h = d(μ/T)/d(1/T), along the saturation line, where the crystals' potential is the solute's.</summary>
    private double VantHoffEnthalpy(double temperature)
    {
        double colder = temperature - 0.5;
        double warmer = temperature + 0.5;
        Expr change = SolutePotential(warmer, Solubility(warmer)) - SolutePotential(colder, Solubility(colder));
        return change.Number / ((1 / warmer) - (1 / colder));
    }

    private Expr LogActivity(Expr temperature, Expr logRatio, Expr massFraction)
    {
        Expr ratio = Reference / temperature;
        Expr byHeat = Polynomial.At(massFraction, _dilutionHeat) * (ratio - 1) * (1 / Reference);
        Expr byHeatCapacity =
            Polynomial.At(massFraction, _dilutionHeatCapacity) * (1 - ratio - logRatio + LogReferenceRatio);
        return Polynomial.At(massFraction, _logActivity) + ((byHeat + byHeatCapacity) * (1 / Water.GasConstant));
    }
}
