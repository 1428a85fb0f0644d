using System.Diagnostics.CodeAnalysis;

namespace VmdMvr.Dynamics.Simulation;

/// <summary>What a worker makes of a queue's job.</summary>
/// <param name="Lanes">How many episodes a thread should hold at a time.</param>
/// <param name="Run">From an episode's number, a job for a <see cref="LaneHost"/> that hands on the episode's result.</param>
[Experimental(Surface.ForSiblings)]
public sealed record EpisodeMaker(int Lanes, Func<int, Action<byte[]>, CancellationToken, IEnumerable<Simulator>> Run);

/// <summary>Numbered episodes that workers anywhere can pull. Any thread may call it, and a second result for an episode is ignored.</summary>
[Experimental(Surface.ForSiblings)]
public interface IEpisodeQueue
{
    /// <summary>All that a worker needs to run any of them.</summary>
    byte[] Job { get; }

    /// <summary>True once no more results are wanted.</summary>
    bool IsClosed { get; }

    /// <summary>Null while all that are left are with other workers.</summary>
    int? Take();

    /// <summary>Takes back an episode whose worker is lost.</summary>
    void Return(int episode);

    /// <exception cref="InvalidDataException">The result is damaged.</exception>
    void Complete(int episode, byte[] result);
}
