namespace VmdMvr.Dynamics.Scenarios.Quantities;

/// <summary>Powers of kilogram, meter, second, kelvin and siemens.</summary>
internal readonly record struct Dimension(
    int Mass = 0,
    int Length = 0,
    int Time = 0,
    int Temperature = 0,
    int Conductance = 0
)
{
    public static readonly Dimension Pressure = new(1, -1, -2);
    public static readonly Dimension OfTemperature = new(Temperature: 1);

    public Dimension Times(Dimension other, int power) =>
        new(
            Mass + (power * other.Mass),
            Length + (power * other.Length),
            Time + (power * other.Time),
            Temperature + (power * other.Temperature),
            Conductance + (power * other.Conductance)
        );
}

/// <summary>A unit as the user spelled it: SI value = number · Scale + Zero.</summary>
/// <param name="IsGauge">A pressure that counts from the ambient one.</param>
internal readonly record struct Measure(double Scale, Dimension Dimension, double Zero = 0, bool IsGauge = false);
