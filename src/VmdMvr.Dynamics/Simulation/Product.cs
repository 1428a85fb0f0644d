using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Reflection;

namespace VmdMvr.Dynamics.Simulation;

/// <summary>What files say about the program that wrote them.</summary>
[Experimental(Surface.ForSiblings)]
public static class Product
{
    public static string Version { get; } =
        typeof(Product).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    /// <summary>FNV-1a. It only has to notice an edit, and unlike SHA it needs no OpenSSL on the user's machine.</summary>
    public static string Checksum(ReadOnlySpan<byte> bytes)
    {
        ulong hash = 0xcbf29ce484222325;
        foreach (byte next in bytes)
        {
            hash = (hash ^ next) * 0x100000001b3;
        }

        return hash.ToString("x16", CultureInfo.InvariantCulture);
    }
}
