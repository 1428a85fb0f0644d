using System.CommandLine;
using VmdMvr.Dynamics.Native;
using VmdMvr.Dynamics.Results;

namespace VmdMvr.Dynamics.Cli;

internal static class LibraryCommand
{
    private const string Header = "vmdmvr.h";

    public static Command Create(Terminal terminal)
    {
        Option<string> output = CommonOptions.Out("output/library");
        Command command = new("library", "Write this platform's native library and its C header.") { output };
        command.SetAction(parsed =>
        {
            string folder = parsed.GetValue(output) ?? CommonOptions.DefaultDirectory("library");
            string platform = Path.Combine(folder, LibraryBuilder.Platform);
            OwnResults.RequireFile(Path.Combine(folder, Header), mark: "#define VMDMVR_H");
            CommonOptions.RequireOutput(platform);
            string[] files = Directory.GetFiles(Find(terminal));
            Array.ForEach(Directory.GetFiles(platform, "libvmdmvr-*.so"), File.Delete);
            Array.ForEach(files, file =>
                AtomicFile.Write(Path.Combine(platform, Path.GetFileName(file)), File.ReadAllBytes(file))
            );
            AtomicFile.Write(Path.Combine(folder, Header), LibraryBuilder.Resource(Header));
            terminal.NameResults(folder, [$"{LibraryBuilder.Platform}/", Header]);
        });
        return command;
    }

    public static string Find(Terminal terminal) =>
        LibraryBuilder.Find(
            () => terminal.Error.WriteLine("building the native library, once; it takes about a minute"),
            terminal.Interrupt
        );
}
