namespace VmdMvr.Dynamics.Tests.Equipment.Lines;

/// <summary>Small plants of water lines, whose tanks are so large and shallow that their heads stay as they are.</summary>
internal static class Network
{
    public const double Gravity = 9.80665;

    /// <summary>Of water at 25 degC, in kg/m3 (IAPWS).</summary>
    public const double Density = 997.05;

    /// <summary>In kPa.</summary>
    public const double Atmosphere = 101.325;

    public static string Unit(string name, string kind, string ports = "", string values = "") =>
        $"  {name}: {{ kind: {kind}, connect: {{ {ports} }}, estimated: {{ {values} }} }}";

    /// <summary>Its surface is 5 mm above its elevation, which is in m.</summary>
    public static string Lake(string name, double elevation, string values = "") =>
        Unit(
            name,
            "tank",
            values: $"initial_mass: 5e6 kg, capacity: 1e7 kg, height: 0.01 m, elevation: {elevation} m, {values}"
        );

    public static TestRun Run(string scenario, params string[] units) =>
        TestRun.OfPlant($"solution: sodium_chloride\nunits:\n{string.Join('\n', units)}", scenario);

    /// <summary>In m3/h, for a Kv in m3/h under a head in m. One bar is 10.206 m of water at 15 degC.</summary>
    public static double FlowThrough(double kv, double head) =>
        Math.Sign(head) * kv * Math.Sqrt(Math.Abs(head) / 10.206);
}
