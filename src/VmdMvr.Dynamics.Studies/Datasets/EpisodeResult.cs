using System.Runtime.InteropServices;
using System.Text.Json;

namespace VmdMvr.Dynamics.Studies.Datasets;

/// <summary>How an episode ended.</summary>
/// <param name="EndTime">In s.</param>
/// <param name="BalanceError">The largest of its balances.</param>
internal sealed record Outcome(
    string Status,
    string? Reason,
    double EndTime,
    long Rows,
    long Warnings,
    long Trips,
    double BalanceError
)
{
    /// <inheritdoc cref="Labels.ProcedureEnds"/>
    public double?[] ProcedureEnds { get; init; } = [];

    public bool HasFailed => Status == "failed";
}

/// <param name="Values">Its rows, one after the other.</param>
internal sealed record EpisodeResult(Outcome Outcome, double[] Values)
{
    /// <exception cref="InvalidDataException">They are not those of <see cref="ToBytes"/> for rows of this width.</exception>
    public static EpisodeResult FromBytes(byte[] bytes, int width)
    {
        int end = Array.IndexOf(bytes, (byte)0);
        try
        {
            return
                end > 0
                && JsonSerializer.Deserialize<Outcome>(bytes.AsSpan(0, end)) is { } outcome
                && outcome.Rows * width * sizeof(double) == bytes.Length - end - 1
                ? new EpisodeResult(outcome, MemoryMarshal.Cast<byte, double>(bytes.AsSpan(end + 1)).ToArray())
                : throw new JsonException();
        }
        catch (JsonException cause)
        {
            throw new InvalidDataException("The episode is damaged.", cause);
        }
    }

    public byte[] ToBytes() =>
        [.. JsonSerializer.SerializeToUtf8Bytes(Outcome), 0, .. MemoryMarshal.AsBytes(Values.AsSpan())];
}
