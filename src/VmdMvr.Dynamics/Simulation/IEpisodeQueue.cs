using System.Diagnostics.CodeAnalysis;

namespace VmdMvr.Dynamics.Simulation;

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
