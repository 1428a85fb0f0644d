using VmdMvr.Dynamics.Expressions;
using static VmdMvr.Dynamics.Expressions.Expr;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>Rate laws of scale on a surface, in terms of the saturation ratio S there.</summary>
internal static class Crystallization
{
    // E/R in K, for 50 kJ/mol, and the temperature at which rate constants are given.
    private const double ActivationTemperature = 6000;
    private const double Reference = 353.15;

    // In Pa: the wall shear stress under which ions stay long enough to attach.
    private const double GentleShear = 0.1;

    /// <summary>It is 1 at 80 degC.</summary>
    public static Expr ArrheniusFactor(Expr temperature) =>
        Exp(ActivationTemperature * ((1 / Reference) - (1 / temperature)));

    /// <summary>Ions attach only while they stay at the wall, for a time that goes as 1/τ (Epstein). It is 1 at 1 Pa.</summary>
    public static Expr Attachment(Expr shearStress) => (1 + GentleShear) / (shearStress + GentleShear);

    /// <summary>(S − 1)²: growth that a second-order surface reaction limits (Bohnet's law for fast transport).</summary>
    public static Expr Growth(Expr saturation) => Square(Max(saturation - 1, 0));

    /// <summary>exp(−B / ln² S): the rate of classical nucleation, over its limit at a large S.</summary>
    public static Expr Nucleation(Expr saturation, double barrier) =>
        IfRarely(saturation > 1, Exp(-barrier / Square(Log(saturation))), 0);
}
