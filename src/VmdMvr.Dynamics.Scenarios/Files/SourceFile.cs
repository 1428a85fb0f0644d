using System.Diagnostics.CodeAnalysis;
using System.Text;

namespace VmdMvr.Dynamics.Scenarios;

/// <summary>The text of a scenario or plant file, from disk or built in.</summary>
/// <param name="Name">What messages call it.</param>
/// <param name="Directory">Where its relative paths start; null for a built-in.</param>
public sealed record SourceFile(string Name, string Text, string? Directory = null)
{
    private const int LargestSize = 16 << 20;

    /// <summary>The files that it names, where it travels with them rather than lying in a folder.</summary>
    [Experimental(Surface.ForSiblings)]
    public IReadOnlyDictionary<string, byte[]>? Bundle { get; init; }

    /// <summary>A file if there is one at the path, or else the built-in of that name.</summary>
    /// <param name="where">Where the name was given.</param>
    /// <param name="directory">Where a relative path starts; null to look among the built-ins alone.</param>
    /// <exception cref="InputException">There is neither, or the file cannot be read.</exception>
    [Experimental(Surface.ForSiblings)]
    public static SourceFile Find(string pathOrName, Location where, string? directory, params BuiltIns[] builtIns)
    {
        if (directory is not null && Existing(directory, pathOrName) is { } path)
        {
            return new SourceFile(path, Decode(ReadBytes(path, LargestSize)), Path.GetDirectoryName(path));
        }

        return builtIns.Select(set => set.Find(pathOrName)).FirstOrDefault(found => found is not null)
            ?? throw NotFound(pathOrName, where, directory, [.. builtIns.SelectMany(set => set.Names)]);
    }

    /// <summary>A plant or a scenario that this file names.</summary>
    [Experimental(Surface.ForSiblings)]
    public SourceFile FindBeside(string pathOrName, Location where, BuiltIns builtIns) =>
        Bundle?.GetValueOrDefault(pathOrName) is { } bytes
            ? new SourceFile(pathOrName, Decode(bytes)) { Bundle = Bundle }
            : Find(pathOrName, where, Directory, builtIns);

    /// <summary>A table that this file names: from its folder, or for a built-in, from the built-in tables.</summary>
    [Experimental(Surface.ForSiblings)]
    public (string Name, byte[] Bytes) ReadBeside(string relativePath, Location where, int largestSize)
    {
        if (Bundle?.GetValueOrDefault(relativePath) is { } bundled)
        {
            return (relativePath, bundled);
        }

        if (Directory is null && BuiltIns.Tables.Find(relativePath) is { } table)
        {
            return (relativePath, Encoding.UTF8.GetBytes(table.Text));
        }

        if (Directory is not null && Existing(Directory, relativePath) is { } path)
        {
            return (path, ReadBytes(path, largestSize));
        }

        throw new InputException(
            where,
            NoFile(relativePath, Directory),
            Directory is "" ? "check its path" : "give its path from the scenario's folder"
        );
    }

    /// <summary>UTF-8 or UTF-16, with or without a mark, or else Windows-1252.</summary>
    internal static string Decode(byte[] bytes)
    {
        Encoding encoding = bytes switch
        {
            [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
            [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => System.Text.Unicode.Utf8.IsValid(bytes)
                ? Encoding.UTF8
                : CodePagesEncodingProvider.Instance.GetEncoding(1252)!,
        };
        using StreamReader reader = new(new MemoryStream(bytes), encoding, detectEncodingFromByteOrderMarks: true);
        return reader.ReadToEnd();
    }

    private static string NoFile(string path, string? directory) =>
        $"there is no file {Spelling.Quoted(path)}{(directory is null or "" ? "" : $" in {directory}")}";

    private static InputException NotFound(string pathOrName, Location where, string? directory, string[] builtIns)
    {
        if (directory is not null && File.Exists(Path.Combine(directory, $"{pathOrName}.yaml")))
        {
            return new InputException(
                where,
                NoFile(pathOrName, null),
                $"did you mean {Spelling.Quoted($"{pathOrName}.yaml")}?"
            );
        }

        string stem = Path.ChangeExtension(pathOrName, null);
        if (builtIns.Contains(stem))
        {
            return new InputException(where, NoFile(pathOrName, null), $"for the built-in, write {stem}");
        }

        if (builtIns.Length == 0 || pathOrName.IndexOfAny(['/', '\\', '.']) >= 0)
        {
            return new InputException(
                where,
                NoFile(pathOrName, directory),
                builtIns.Length > 0 ? "check the path, or name a built-in from 'vmdmvr list'" : "check the path"
            );
        }

        return new InputException(
            where,
            $"{Spelling.Quoted(pathOrName)} is neither a file nor a built-in of that kind",
            Spelling.Suggest(pathOrName, builtIns, "see 'vmdmvr list'")
        );
    }

    /// <summary>Scenarios written on Windows separate folders with backslashes.</summary>
    private static string? Existing(string directory, string path) =>
        new[] { path, path.Replace('\\', '/') }
            .Select(name => Path.Combine(directory, name))
            .FirstOrDefault(File.Exists);

    private static byte[] ReadBytes(string path, int largestSize)
    {
        try
        {
            // Read in pieces, because a pipe or a device has no length to ask for.
            using FileStream file = new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            using MemoryStream bytes = new();
            byte[] piece = new byte[1 << 16];
            for (int count; bytes.Length <= largestSize && (count = file.Read(piece)) > 0; )
            {
                bytes.Write(piece, 0, count);
            }

            return bytes.Length <= largestSize
                ? bytes.ToArray()
                : throw new InputException(
                    new Location(path),
                    FormattableString.Invariant($"the file is larger than {largestSize >> 20} MB"),
                    "check that it is the right file"
                );
        }
        catch (Exception cause) when (cause is IOException or UnauthorizedAccessException)
        {
            throw new InputException(
                new Location(path),
                $"the file cannot be read ({cause.Message.TrimEnd('.')})",
                "check its permissions"
            );
        }
    }
}
