namespace VmdMvr.Dynamics.Integration;

/// <summary>The vectors of the step that is being tried. Each has zeros after the states, as <see cref="Vectors"/> needs.</summary>
internal sealed class StepWork(int size)
{
    /// <summary>The number of states.</summary>
    public int Size => size;

    /// <summary>In s.</summary>
    public double Step { get; set; }

    /// <summary>Where the step starts.</summary>
    public double[] State { get; private set; } = Vectors.Create(size);

    /// <summary>What the state is known to lack: the last step's correction. Any step makes up for it, however short.</summary>
    public double[] Carried { get; } = Vectors.Create(size);

    public double[] Rates { get; private set; } = Vectors.Create(size);

    /// <summary>Where the step ends.</summary>
    public double[] Point { get; private set; } = Vectors.Create(size);

    public double[] PointRates { get; private set; } = Vectors.Create(size);

    public double[] Error { get; } = Vectors.Create(size);

    /// <summary>What the point is known to lack. It is zero for the explicit method.</summary>
    public double[] Correction { get; } = Vectors.Create(size);

    public double[] Zeros { get; } = Vectors.Create(size);

    /// <summary>Lets the next step start where this one ends. The point and its rates then mean nothing.</summary>
    public void MoveToPoint()
    {
        (State, Point) = (Point, State);
        (Rates, PointRates) = (PointRates, Rates);
    }
}
