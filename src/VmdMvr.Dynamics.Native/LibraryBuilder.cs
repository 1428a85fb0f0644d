using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;
using VmdMvr.Dynamics.Scenarios;
using VmdMvr.Dynamics.Simulation;

namespace VmdMvr.Dynamics.Native;

/// <summary>Finds the native library for this machine: the one that came with the tool, one built before, or a new one.</summary>
public static class LibraryBuilder
{
    private static readonly string[] Assemblies =
    [
        "VmdMvr.Dynamics",
        "VmdMvr.Dynamics.Scenarios",
        "VmdMvr.Dynamics.Native",
        "YamlDotNet",
        "Pidgin",
        "CsvHelper",
        "ExcelDataReader",
        "NodaTime",
        "Iced",
    ];

    /// <summary>As FMI 3 names it.</summary>
    public static string Platform =>
        $"{(RuntimeInformation.ProcessArchitecture == Architecture.Arm64 ? "aarch64" : "x86_64")}-{(OperatingSystem.IsWindows() ? "windows" : OperatingSystem.IsMacOS() ? "darwin" : "linux")}";

    public static byte[] Resource(string name)
    {
        using Stream stream = typeof(LibraryBuilder).Assembly.GetManifestResourceStream(name)!;
        byte[] bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }

    /// <summary>A folder named after the platform, with all of the library's files.</summary>
    /// <param name="onBuild">Called if it has to be built.</param>
    /// <exception cref="InputException">This machine lacks what that takes.</exception>
    public static string Find(Action onBuild, CancellationToken interrupt)
    {
        string shipped = Path.Combine(AppContext.BaseDirectory, "native", Platform);
        if (Directory.Exists(shipped))
        {
            return shipped;
        }

        string[] files = Array.ConvertAll(Assemblies, name => Path.Combine(AppContext.BaseDirectory, $"{name}.dll"));
        string build = Product.Checksum([.. files.SelectMany(File.ReadAllBytes)]);
        string home = Environment.GetFolderPath(
            Environment.SpecialFolder.LocalApplicationData,
            Environment.SpecialFolderOption.DoNotVerify
        );
        string kept = Path.Combine(
            Environment.GetEnvironmentVariable("VMDMVR_CACHE") ?? Path.Combine(home, "vmdmvr"),
            build,
            Platform
        );
        if (!Directory.Exists(kept))
        {
            onBuild();
            Build(files, build, kept, interrupt);
        }

        return kept;
    }

    private static void Build(string[] assemblies, string build, string kept, CancellationToken interrupt)
    {
        string work = $"{kept}.{Guid.NewGuid():N}";
        Directory.CreateDirectory(Path.Combine(work, "assemblies"));
        try
        {
            Array.ForEach(assemblies, file =>
                File.Copy(file, Path.Combine(work, "assemblies", Path.GetFileName(file)))
            );
            File.WriteAllBytes(Path.Combine(work, "Library.csproj"), Resource("Library.proj"));
            File.WriteAllBytes(Path.Combine(work, "loader.c"), Resource("loader.c"));
            Array.ForEach(["Build.props", "Build.targets", "Packages.props"], name =>
                File.WriteAllText(Path.Combine(work, $"Directory.{name}"), "<Project />")
            );
            if (Publish(work, build, interrupt) is { } error)
            {
                throw new InputException(
                    new Location("vmdmvr"),
                    $"the native library could not be built ({error})",
                    "it needs the .NET SDK, its NuGet feed, and a linker: clang or gcc on Linux, Visual Studio's C++ tools on Windows, Xcode's on macOS"
                );
            }

            Directory.Move(Path.Combine(work, "library"), kept);
        }
        catch (IOException) when (Directory.Exists(kept))
        {
            // Another process has built the same meanwhile.
        }
        finally
        {
            Directory.Delete(work, recursive: true);
        }
    }

    /// <summary>The first error; null if there is none.</summary>
    private static string? Publish(string folder, string build, CancellationToken interrupt)
    {
        try
        {
            using Process dotnet = Process.Start(
                new ProcessStartInfo("dotnet", ["publish", "--nologo", "--disable-build-servers", $"-p:Build={build}"])
                {
                    WorkingDirectory = folder,
                    RedirectStandardOutput = true,
                    RedirectStandardError = true,
                }
            )!;
            using CancellationTokenRegistration onInterrupt = interrupt.Register(() =>
                dotnet.Kill(entireProcessTree: true)
            );
            Task<string> errors = dotnet.StandardError.ReadToEndAsync(CancellationToken.None);
            string[] said = (dotnet.StandardOutput.ReadToEnd() + errors.Result).Split(
                '\n',
                StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries
            );
            dotnet.WaitForExit();
            interrupt.ThrowIfCancellationRequested();
            return dotnet.ExitCode == 0
                ? null
                : Array.Find(said, line => line.Contains("error", StringComparison.Ordinal)) ?? said.FirstOrDefault("");
        }
        catch (Win32Exception)
        {
            return "there is no 'dotnet' on the PATH";
        }
    }
}
