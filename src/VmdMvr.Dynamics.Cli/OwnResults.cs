using System.IO.Compression;
using System.Text.RegularExpressions;
using VmdMvr.Dynamics.Results;
using VmdMvr.Dynamics.Results.Pages;
using VmdMvr.Dynamics.Scenarios;

namespace VmdMvr.Dynamics.Cli;

/// <summary>Lets a command replace only what the same command wrote before. It knows that by the files' own text.</summary>
internal static class OwnResults
{
    /// <summary>Refuses a folder that cannot be written, or in which one of the files is not the command's own.</summary>
    /// <param name="files">The first is a text that the command always writes. It vouches for the plots beside it.</param>
    /// <param name="mark">What every version of the command has written into that first file.</param>
    public static void Require(string directory, IReadOnlyList<string> files, string mark) =>
        Require(directory, files, new Regex(Regex.Escape(mark)));

    /// <inheritdoc cref="Require(string, IReadOnlyList{string}, string)"/>
    public static void Require(string directory, IReadOnlyList<string> files, Regex mark) =>
        CommonOptions.RequireOutput(directory, () =>
        {
            ResultDirectory folder = new(directory);
            folder.RequireWritable(files);
            bool isOwnFolder = Holds(folder.In(files[0]), mark);
            bool IsOwnPage() =>
                !File.Exists(folder.Events) && Holds(folder.Report, new Regex(Regex.Escape(Page.Signature)));
            foreach (string name in files.Where(name => HasContent(folder.In(name))))
            {
                if (!isOwnFolder || (name == Page.FileName && !IsOwnPage()))
                {
                    throw Refusal(folder.In(name));
                }
            }
        });

    /// <summary>The same for a single text file.</summary>
    public static void RequireFile(string path, string mark) =>
        Require(Path.GetDirectoryName(Path.GetFullPath(path))!, [Path.GetFileName(path)], mark);

    /// <summary>Refuses to replace these files in a folder that holds no earlier run, such as that of a study.</summary>
    public static void RequireRunFolder(ResultDirectory directory, IEnumerable<string> files)
    {
        bool holdsRun = File.Exists(directory.Events) || File.Exists(directory.TimeSeries) || directory.Earlier.AreKept;
        if (!holdsRun && files.Select(directory.In).FirstOrDefault(HasContent) is { } file)
        {
            throw Refusal(file);
        }
    }

    public static void RequireFmu(string path)
    {
        CommonOptions.RequireOutput(Path.GetDirectoryName(Path.GetFullPath(path))!, Path.GetFileName(path));
        if (HasContent(path) && !IsOwnFmu(path))
        {
            throw Refusal(path);
        }
    }

    public static InputException Refusal(string path) =>
        new(
            new Location(path),
            "the results would overwrite this file, which you wrote or changed, or another command did",
            "choose another place for them, or move the file"
        );

    private static bool HasContent(string path) => new FileInfo(path) is { Exists: true, Length: > 0 };

    private static bool Holds(string path, Regex mark) => HasContent(path) && File.ReadLines(path).Any(mark.IsMatch);

    private static bool IsOwnFmu(string path)
    {
        try
        {
            using ZipArchive archive = ZipFile.OpenRead(path);
            using StreamReader description = new(archive.GetEntry("modelDescription.xml")?.Open() ?? Stream.Null);
            return description.ReadToEnd().Contains("generationTool=\"vmdmvr ", StringComparison.Ordinal);
        }
        catch (InvalidDataException)
        {
            return false;
        }
    }
}
