using System.Diagnostics.CodeAnalysis;
using System.IO.Compression;
using System.Text;

namespace VmdMvr.Dynamics.Scenarios;

/// <summary>A file together with those that it names, as one archive that can be read anywhere.</summary>
[Experimental(Surface.ForSiblings)]
public static class Bundle
{
    private const long LargestSize = 1L << 30;

    /// <summary>The file itself is the first entry. The same files give the same bytes.</summary>
    public static byte[] Pack(SourceFile source)
    {
        using MemoryStream bytes = new();
        using (ZipArchive archive = new(bytes, ZipArchiveMode.Create))
        {
            foreach (
                (string name, byte[] content) in source
                    .Bundle!.OrderBy(file => file.Key, StringComparer.Ordinal)
                    .Prepend(new(source.Name, Encoding.UTF8.GetBytes(source.Text)))
            )
            {
                archive.Add(name, content);
            }
        }

        return bytes.ToArray();
    }

    /// <exception cref="InvalidDataException">It is damaged.</exception>
    public static SourceFile Unpack(byte[] bytes)
    {
        using ZipArchive archive = new(new MemoryStream(bytes));
        return
            archive.Entries.Count > 0 && archive.Entries.Sum(entry => Math.Min(entry.Length, LargestSize)) < LargestSize
            ? new SourceFile(archive.Entries[0].FullName, SourceFile.Decode(Read(archive.Entries[0])))
            {
                Bundle = archive.Entries.Skip(1).ToDictionary(entry => entry.FullName, Read),
            }
            : throw new InvalidDataException("The bundle is empty or too large.");
    }

    /// <summary>With a fixed date, so that the archive does not depend on when it is made.</summary>
    public static void Add(this ZipArchive archive, string name, byte[] content)
    {
        ZipArchiveEntry entry = archive.CreateEntry(name, CompressionLevel.Fastest);
        entry.LastWriteTime = new DateTimeOffset(2000, 1, 1, 0, 0, 0, TimeSpan.Zero);
        using Stream stream = entry.Open();
        stream.Write(content);
    }

    private static byte[] Read(ZipArchiveEntry entry)
    {
        byte[] content = new byte[entry.Length];
        using Stream stream = entry.Open();
        stream.ReadExactly(content);
        return content;
    }
}
