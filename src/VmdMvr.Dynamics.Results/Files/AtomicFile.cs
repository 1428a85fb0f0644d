using System.Diagnostics.CodeAnalysis;

namespace VmdMvr.Dynamics.Results;

[Experimental(Surface.ForSiblings)]
public static class AtomicFile
{
    /// <summary>All or nothing, so that a kill or a full disk leaves no half of a file.</summary>
    public static void Write(string path, byte[] bytes) => Write(path, file => file.Write(bytes));

    /// <inheritdoc cref="Write(string, byte[])"/>
    public static void Write(string path, string text) => Write(path, System.Text.Encoding.UTF8.GetBytes(text));

    /// <inheritdoc cref="Write(string, byte[])"/>
    public static void Write(string path, Action<FileStream> write)
    {
        // Readers of a folder of tables pass over names that start with a dot.
        string temporary = Path.Combine(
            Path.GetDirectoryName(path) ?? "",
            $".{Path.GetFileName(path)}.{Guid.NewGuid():N}.tmp"
        );
        try
        {
            using (FileStream file = File.Create(temporary))
            {
                write(file);
                file.Flush(flushToDisk: true);
            }

            File.Move(temporary, path, overwrite: true);
        }
        finally
        {
            File.Delete(temporary);
        }
    }

    /// <summary>Removes the halves that a kill has left in a folder.</summary>
    public static void RemoveLeftovers(string folder) =>
        Array.ForEach(
            Array.FindAll(Directory.GetFiles(folder, ".*.tmp"), file =>
                Guid.TryParseExact(file.Split('.')[^2], "N", out _)
            ),
            File.Delete
        );
}
