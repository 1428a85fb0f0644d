using VmdMvr.Dynamics.Expressions;
using static VmdMvr.Dynamics.Expressions.Expr;

namespace VmdMvr.Dynamics.Fluids;

/// <summary>The sparingly soluble part of a feed: ions as shares of its solute's mass, at a fixed pH.</summary>
/// <remarks>
/// Calcite and K2 are Plummer and Busenberg's (1982, 0 to 90 degC), and gypsum is PHREEQC's. Activity
/// coefficients are Güntelberg's, with the ionic strength of sodium chloride. Ion pairs are neglected.
/// </remarks>
public readonly record struct ScaleFormers(Expr Calcium, Expr Bicarbonate, Expr Sulfate, Expr PH)
{
    private const double Ln10 = 2.302585092994046;

    // Molar masses in kg/mol.
    private const double CalciumMass = 0.040078;
    private const double BicarbonateMass = 0.061017;
    private const double SulfateMass = 0.09606;
    private const double SaltMass = 0.058443;

    /// <summary>S = √(ion activity product / solubility product), so that S is in proportion to the concentration.</summary>
    public (Expr Calcite, Expr Gypsum) SaturationRatios(Expr temperature, Expr massFraction)
    {
        Expr solute = massFraction / (1 - massFraction);
        Expr root = Sqrt(solute / SaltMass);

        // log γ of a singly charged ion; a doubly charged one has four times that. The slope is 0.51 at 25 degC and 0.57 at 80.
        Expr logGamma = -(0.48 + (0.00115 * (temperature - Water.FreezingPoint))) * root / (1 + root);
        Expr log = Log(temperature) * (1 / Ln10);
        Expr inverse = 1 / temperature;
        Expr logK2 =
            -107.8871
            - (0.03252849 * temperature)
            + (5151.79 * inverse)
            + (38.92561 * log)
            - (563_713.9 * inverse * inverse);
        Expr logCalcite = -171.9065 - (0.077993 * temperature) + (2839.319 * inverse) + (71.595 * log);
        Expr logGypsum = 68.2401 - (3221.51 * inverse) - (25.0627 * log);
        Expr calcium = Calcium / CalciumMass;
        return (
            solute
                * Sqrt(calcium * Bicarbonate / BicarbonateMass)
                * Exp(0.5 * Ln10 * ((5 * logGamma) + logK2 + PH - logCalcite)),
            solute * Sqrt(calcium * Sulfate / SulfateMass) * Exp(0.5 * Ln10 * ((8 * logGamma) - logGypsum))
        );
    }
}
