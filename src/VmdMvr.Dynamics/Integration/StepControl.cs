namespace VmdMvr.Dynamics.Integration;

/// <summary>Chooses the steps that cross an interval, as in Hairer, Nørsett and Wanner, section II.4.</summary>
/// <remarks>Inputs jump between intervals, so an interval's first step is no longer than what suited the first step of the last.</remarks>
/// <param name="order">Of the method's error estimate.</param>
internal sealed class StepControl(int order)
{
    // It aims well under the tolerance, because every change of the step costs new factors.
    private const double Safety = 0.7;
    private const double LargestGrowth = 5;
    private const double LargestCut = 0.1;

    // A step that has passed, and could grow by less than this, stays as it is.
    private const double WorthwhileGrowth = 1.5;

    // A step may be stretched by this much to land on the end of the interval.
    private const double Stretch = 1.05;
    private const double SmallestShareOfInterval = 1e-15;

    private double _proposedStep = double.MaxValue;
    private double _openingStep = double.MaxValue;
    private double _interval;
    private double _step;
    private int _stepsLeft;
    private bool _wasRejected;

    /// <summary>Of the interval, in s.</summary>
    public double Remaining { get; private set; }

    public bool IsStuck => _proposedStep <= SmallestShareOfInterval * _interval;

    public void BeginInterval(double interval)
    {
        _interval = interval;
        Remaining = interval;
        _stepsLeft = 0;
        _wasRejected = false;
        _proposedStep = Math.Min(_proposedStep, _openingStep);
    }

    /// <summary>The step to try, in s.</summary>
    public double Next()
    {
        if (_stepsLeft == 0)
        {
            // Equal steps to the end, so that no sliver is left over.
            double count = Math.Max(1, Math.Ceiling(Remaining / (_proposedStep * Stretch)));
            _stepsLeft = (int)Math.Min(count, int.MaxValue);
            _step = Remaining / count;
        }

        return _step;
    }

    /// <param name="error">As a share of the tolerance.</param>
    public void Reject(double error)
    {
        _proposedStep = _step * Growth(error);
        _stepsLeft = 0;
        _wasRejected = true;
    }

    /// <inheritdoc cref="Reject"/>
    public void Accept(double error)
    {
        double possible = Growth(error);
        if (Remaining == _interval)
        {
            // One hard opening, such as a valve's first move, must not hold many later intervals back.
            _openingStep = _wasRejected && _openingStep >= _interval ? _interval / 2 : _step * possible;
        }

        bool isKept = _wasRejected || possible < WorthwhileGrowth;
        _proposedStep = isKept ? _step : _step * possible;
        _wasRejected = false;
        Remaining = _stepsLeft == 1 ? 0 : Remaining - _step;
        _stepsLeft = isKept ? _stepsLeft - 1 : 0;
    }

    public void SaveOrLoad(Archive archive)
    {
        archive.SaveOrLoad("proposed step", ref _proposedStep);
        _openingStep = archive.SaveOrLoadValue("opening step", archive.IsLoading ? double.MaxValue : _openingStep);
    }

    private double Growth(double error) =>
        double.IsFinite(error)
            ? Math.Clamp(Safety * Elementary.Pow(error, -1.0 / (order + 1)), LargestCut, LargestGrowth)
            : LargestCut;
}
