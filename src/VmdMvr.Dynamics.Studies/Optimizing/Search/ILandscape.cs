using VmdMvr.Dynamics.Simulation;

namespace VmdMvr.Dynamics.Studies.Optimizing;

/// <summary>What a search knows of its problem: a box of variables from 0 to 1, and a way to try a point.</summary>
internal interface ILandscape
{
    /// <summary>For each variable, whether it takes only whole numbers.</summary>
    IReadOnlyList<bool> IsWhole { get; }

    /// <summary>The nearest point that can really be set. Points that come to the same one are tried once.</summary>
    double[] Rounded(double[] point);

    /// <summary>A job for a <see cref="LaneHost"/> that hands on the point's trial, which depends on the point alone.</summary>
    /// <exception cref="OperationCanceledException">It was interrupted.</exception>
    IEnumerable<Simulator> Try(double[] point, Action<Trial> onEnd);
}
