namespace VmdMvr.Dynamics.Studies.Optimizing;

/// <summary>What a search knows of its problem: a box of variables from 0 to 1, and a way to try a point.</summary>
internal interface ILandscape
{
    /// <summary>For each variable, whether it takes only whole numbers.</summary>
    IReadOnlyList<bool> IsWhole { get; }

    /// <summary>The nearest point that can really be set. Points that come to the same one are tried once.</summary>
    double[] Rounded(double[] point);

    /// <summary>It is called on several threads, and its result depends on the point alone.</summary>
    /// <exception cref="OperationCanceledException">It was interrupted.</exception>
    Trial Try(double[] point);
}
