namespace VmdMvr.Dynamics.Fluids;

/// <summary>The sparingly soluble part of a feed: ions as shares of its solute's mass, at a fixed pH.</summary>
/// <remarks>
/// Calcite and K2 are Plummer and Busenberg's (1982, 0 to 90 degC), and gypsum is PHREEQC's. Activity
/// coefficients are Güntelberg's, with the ionic strength of sodium chloride. Ion pairs are neglected.
/// </remarks>
internal readonly record struct ScaleFormers(double Calcium, double Bicarbonate, double Sulfate, double PH)
{
    private const double Ln10 = 2.302585092994046;

    // Molar masses in kg/mol.
    private const double CalciumMass = 0.040078,
        BicarbonateMass = 0.061017,
        SulfateMass = 0.09606,
        SaltMass = 0.058443;

    /// <summary>S = √(ion activity product / solubility product), so that S is in proportion to the concentration.</summary>
    public (double Calcite, double Gypsum) SaturationRatios(double temperature, double massFraction)
    {
        double solute = massFraction / (1 - massFraction),
            root = Math.Sqrt(solute / SaltMass);

        // log γ of a singly charged ion; a doubly charged one has four times that. The slope is 0.51 at 25 degC and 0.57 at 80.
        double logGamma = -(0.48 + (0.00115 * (temperature - Water.FreezingPoint))) * root / (1 + root);
        double log = Elementary.Log(temperature) * (1 / Ln10),
            inverse = 1 / temperature;
        double logK2 =
            -107.8871
            - (0.03252849 * temperature)
            + (5151.79 * inverse)
            + (38.92561 * log)
            - (563_713.9 * inverse * inverse);
        double logCalcite = -171.9065 - (0.077993 * temperature) + (2839.319 * inverse) + (71.595 * log);
        double logGypsum = 68.2401 - (3221.51 * inverse) - (25.0627 * log);
        double calcium = Calcium / CalciumMass;
        return (
            solute
                * Math.Sqrt(calcium * Bicarbonate / BicarbonateMass)
                * Elementary.Exp(0.5 * Ln10 * ((5 * logGamma) + logK2 + PH - logCalcite)),
            solute
                * Math.Sqrt(calcium * Sulfate / SulfateMass)
                * Elementary.Exp(0.5 * Ln10 * ((8 * logGamma) - logGypsum))
        );
    }
}
