using System.Diagnostics.CodeAnalysis;
using VmdMvr.Dynamics.Integration;

namespace VmdMvr.Dynamics.Control;

/// <summary>How well a loop has held its setpoint, over its time in auto. All is in SI units.</summary>
[Experimental(Surface.ForSiblings)]
public sealed class LoopPerformance
{
    private double _time;
    private double _absoluteError;
    private double _squaredError;
    private double _largestError;
    private double _travel;
    private double _timeLimited;

    public double TimeInAuto => _time;

    public double IntegralAbsoluteError => _absoluteError;

    public double RootMeanSquareError => _time > 0 ? Math.Sqrt(_squaredError / _time) : 0;

    public double LargestError => _largestError;

    /// <summary>The sum of its output's moves.</summary>
    public double Travel => _travel;

    public double ShareAtLimit => _time > 0 ? _timeLimited / _time : 0;

    internal void Add(double tick, double error, double move, bool isLimited)
    {
        _time = _time + tick;
        _timeLimited = _timeLimited + (isLimited ? tick : 0);
        _travel = _travel + move;
        _absoluteError = _absoluteError + (Math.Abs(error) * tick);
        _squaredError = _squaredError + (error * error * tick);
        _largestError = Math.Max(_largestError, Math.Abs(error));
    }

    internal void SaveOrLoad(Archive archive)
    {
        archive.SaveOrLoad("time in auto", ref _time);
        archive.SaveOrLoad("absolute error", ref _absoluteError);
        archive.SaveOrLoad("squared error", ref _squaredError);
        archive.SaveOrLoad("largest error", ref _largestError);
        archive.SaveOrLoad("travel", ref _travel);
        archive.SaveOrLoad("time at a limit", ref _timeLimited);
    }
}
