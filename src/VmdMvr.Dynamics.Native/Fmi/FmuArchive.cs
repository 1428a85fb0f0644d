using System.IO.Compression;
using VmdMvr.Dynamics.Scenarios;

namespace VmdMvr.Dynamics.Native.Fmi;

/// <summary>Packs a scenario and native libraries as an FMU.</summary>
public static class FmuArchive
{
    /// <param name="libraries">Folders of <see cref="LibraryBuilder"/>, each named after its platform.</param>
    public static void Write(
        Stream stream,
        Scenario scenario,
        FmuPorts ports,
        int version,
        IEnumerable<string> libraries
    )
    {
        byte[] bundle = Bundle.Pack(scenario.BundledAsGiven with { Name = "scenario.yaml" });
        using ZipArchive archive = new(stream, ZipArchiveMode.Create, leaveOpen: true);
        archive.Add(
            "modelDescription.xml",
            new ModelDescription(scenario, ports, CoSimulation.TokenOf(bundle), version).ToBytes()
        );
        archive.Add($"resources/{CoSimulation.ResourceName}", bundle);
        (string name, byte[] content) = ports.AsResource();
        archive.Add($"resources/{name}", content);
        archive.Add(
            "documentation/licenses/license.txt",
            [.. LibraryBuilder.Resource("LICENSE"), (byte)'\n', .. LibraryBuilder.Resource("NOTICE.md")]
        );
        foreach (string library in libraries)
        {
            string folder = FolderOf(Path.GetFileName(library), version);
            foreach (string file in Directory.GetFiles(library).Order(StringComparer.Ordinal))
            {
                archive.Add($"binaries/{folder}/{Path.GetFileName(file)}", File.ReadAllBytes(file));
            }
        }
    }

    /// <summary>FMI 2 has names of its own for x86, and takes those of FMI 3 for other processors (FMI 2.0.4, section 2.3).</summary>
    private static string FolderOf(string platform, int version) =>
        (version, platform) switch
        {
            (2, "x86_64-linux") => "linux64",
            (2, "x86_64-windows") => "win64",
            (2, "x86_64-darwin") => "darwin64",
            _ => platform,
        };
}
