using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using VmdMvr.Dynamics.Simulation;

namespace VmdMvr.Dynamics.Scenarios;

/// <summary>A snapshot as JSON, one value to a line, with its format and a checksum of its content.</summary>
public static class SnapshotFile
{
    [Experimental(Surface.ForSiblings)]
    public const int LargestSize = 256 << 20;

    private const int Format = 1;
    private const string Kind = "vmdmvr snapshot";

    public static byte[] Write(Snapshot snapshot)
    {
        using MemoryStream bytes = new();
        using (
            Utf8JsonWriter json = new(
                bytes,
                new JsonWriterOptions
                {
                    Indented = true,
                    IndentSize = 1,
                    NewLine = "\n",
                    Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
                }
            )
        )
        {
            json.WriteStartObject();
            json.WriteString("kind", Kind);
            json.WriteNumber("format", Format);
            json.WriteString("version", Product.Version);
            json.WriteString("checksum", ChecksumOf(snapshot));
            json.WriteStartObject("texts");
            foreach ((string name, string text) in snapshot.Texts)
            {
                json.WriteString(name, text);
            }

            json.WriteEndObject();

            // As text, because JSON has no NaN or infinity, and a tool that rewrites it could round its numbers.
            json.WriteStartObject("numbers");
            foreach ((string name, double[] values) in snapshot.Numbers)
            {
                json.WriteString(name, Text(values));
            }

            json.WriteEndObject();
            json.WriteEndObject();
        }

        return [.. bytes.ToArray(), (byte)'\n'];
    }

    /// <param name="file">What messages call it.</param>
    /// <exception cref="InputException">It is no snapshot, is damaged, or is of a later format.</exception>
    public static Snapshot Read(byte[] bytes, string file)
    {
        string text = SourceFile.Decode(bytes);
        InputException Damaged(string how, long line = 0) =>
            new(new Location(file, line, 1), $"the snapshot is damaged ({how})", "copy it again, or take it anew");
        if (!text.AsSpan(0, Math.Min(text.Length, 200)).Contains(Kind, StringComparison.Ordinal))
        {
            throw new InputException(
                new Location(file),
                "this is no snapshot, or its start is damaged",
                "name a file that a scenario's 'snapshot:' has written"
            );
        }

        try
        {
            using JsonDocument document = JsonDocument.Parse(text);
            JsonElement root = document.RootElement;
            if (root.GetProperty("format").GetInt32() is not Format and var format)
            {
                throw new InputException(
                    new Location(file),
                    FormattableString.Invariant(
                        $"the snapshot is of format {format}, and this version reads format {Format}"
                    ),
                    "use a newer vmdmvr"
                );
            }

            Snapshot snapshot = new();
            foreach (JsonProperty entry in root.GetProperty("texts").EnumerateObject())
            {
                snapshot.Texts.Add(entry.Name, entry.Value.GetString() ?? "");
            }

            foreach (JsonProperty entry in root.GetProperty("numbers").EnumerateObject())
            {
                string[] numbers = (entry.Value.GetString() ?? "").Split(' ', StringSplitOptions.RemoveEmptyEntries);
                snapshot.Numbers.Add(
                    entry.Name,
                    Array.ConvertAll(numbers, number =>
                        double.Parse(number, NumberStyles.Float, CultureInfo.InvariantCulture)
                    )
                );
            }

            return root.GetProperty("checksum").GetString() == ChecksumOf(snapshot)
                ? snapshot
                : throw Damaged("its checksum does not match");
        }
        catch (JsonException cause)
        {
            throw Damaged("it is cut off, or no longer JSON", (cause.LineNumber ?? 0) + 1);
        }
        catch (Exception cause)
            when (cause is KeyNotFoundException or InvalidOperationException or FormatException or ArgumentException)
        {
            throw Damaged("a part is missing or unreadable");
        }
    }

    private static string Text(double[] values) =>
        string.Join(' ', values.Select(value => value.ToString("R", CultureInfo.InvariantCulture)));

    private static string ChecksumOf(Snapshot snapshot) =>
        Product.Checksum(
            Encoding.UTF8.GetBytes(
                string.Join(
                    '\n',
                    snapshot
                        .Texts.Select(entry => $"{entry.Key}={entry.Value}")
                        .Concat(snapshot.Numbers.Select(entry => $"{entry.Key}={Text(entry.Value)}"))
                        .Order(StringComparer.Ordinal)
                )
            )
        );
}
