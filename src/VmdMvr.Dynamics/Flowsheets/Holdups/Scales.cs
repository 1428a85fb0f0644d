namespace VmdMvr.Dynamics.Flowsheets;

/// <summary>Typical sizes, from which the states' absolute tolerances come.</summary>
public static class Scales
{
    /// <summary>In K.</summary>
    public const double Temperature = 20;

    public const double MassFraction = 0.05;

    /// <summary>In kg/m3: vapor or air at about 5 kPa.</summary>
    public const double GasDensity = 0.05;

    /// <summary>In kg/m3, to size a holdup from its volume.</summary>
    public const double LiquidDensity = 1000;
}
