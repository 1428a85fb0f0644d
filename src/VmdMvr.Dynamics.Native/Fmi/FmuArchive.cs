using System.IO.Compression;
using VmdMvr.Dynamics.Scenarios;

namespace VmdMvr.Dynamics.Native.Fmi;

/// <summary>Packs a scenario and native libraries as an FMU.</summary>
public static class FmuArchive
{
    /// <param name="libraries">Folders of <see cref="LibraryBuilder"/>, each named after its platform.</param>
    public static void Write(Stream stream, Scenario scenario, int version, IEnumerable<string> libraries)
    {
        byte[] bundle = Bundle.Pack(scenario.BundledAsGiven with { Name = "scenario.yaml" });
        using ZipArchive archive = new(stream, ZipArchiveMode.Create, leaveOpen: true);
        archive.Add(
            "modelDescription.xml",
            new ModelDescription(scenario, CoSimulation.TokenOf(bundle), version).ToBytes()
        );
        archive.Add($"resources/{CoSimulation.ResourceName}", bundle);
        archive.Add(
            "documentation/licenses/license.txt",
            [.. LibraryBuilder.Resource("LICENSE"), (byte)'\n', .. LibraryBuilder.Resource("NOTICE.md")]
        );
        foreach (string library in libraries)
        {
            // FMI 2 names a platform by its system and word length alone.
            string platform = Path.GetFileName(library);
            string folder =
                version == 3
                    ? platform
                    : $"{platform.Split('-')[^1].Replace("windows", "win", StringComparison.Ordinal)}64";
            foreach (string file in Directory.GetFiles(library).Order(StringComparer.Ordinal))
            {
                archive.Add($"binaries/{folder}/{Path.GetFileName(file)}", File.ReadAllBytes(file));
            }
        }
    }
}
