namespace VmdMvr.Dynamics.Integration;

/// <summary>Chooses the steps that cross an interval, as in Hairer, Nørsett and Wanner, section II.4.</summary>
/// <remarks>Inputs jump between intervals, so an interval's first step is no longer than what suited the first step of the last.</remarks>
/// <param name="usualOrder">The order of the usual method's error estimate, like the one after it.</param>
internal sealed class StepControl(int usualOrder, int highOrder)
{
    private const double Safety = 0.9;
    private const double LargestGrowth = 5;
    private const double LargestCut = 0.1;

    // A step that could grow by less than this stays as it is, so that its factors serve again.
    private const double WorthwhileGrowth = 1.2;

    // A step may be stretched by this much to land on the end of the interval.
    private const double Stretch = 1.05;
    private const double SmallestShareOfInterval = 1e-15;

    // The method of high order takes steps about this many times as long as the usual one, each at three times the cost.
    private const double GainOfHighOrder = 4;

    // So it takes over where the usual one would need more steps than this, until its own step is so many intervals long.
    private const double MostUsualSteps = 3;
    private const double LongestHighOrderStep = 1.5;

    // Order is no help at a kink. After this many rejections in an interval, the usual method crosses the rest.
    private const int MostHighOrderRejections = 4;

    private int _highOrderRejections;
    private double _proposedStep = double.MaxValue;
    private double _openingStep = double.MaxValue;
    private double _interval;
    private double _step;
    private int _stepsLeft;
    private bool _wasRejected;

    /// <summary>Of the interval, in s.</summary>
    public double Remaining { get; private set; }

    /// <summary>Whether the next step is for the method of high order.</summary>
    public bool IsHighOrder { get; private set; }

    public bool AllowsWholeInterval => !IsHighOrder && _proposedStep * Stretch >= _interval;

    public bool IsStuck => _proposedStep <= SmallestShareOfInterval * _interval;

    public void BeginInterval(double interval)
    {
        _interval = interval;
        Remaining = interval;
        _stepsLeft = 0;
        _wasRejected = false;
        _proposedStep = Math.Min(_proposedStep, _openingStep);
        _highOrderRejections = 0;
        if (IsHighOrder && _proposedStep >= LongestHighOrderStep * interval)
        {
            IsHighOrder = false;
            _proposedStep /= GainOfHighOrder;
            _openingStep /= GainOfHighOrder;
        }
    }

    /// <summary>For an interval that another method has crossed.</summary>
    public void SkipInterval() => Remaining = 0;

    /// <summary>Has the usual method cross the rest of the interval.</summary>
    public void ForbidHighOrder()
    {
        _highOrderRejections = MostHighOrderRejections;
        _stepsLeft = IsHighOrder ? 0 : _stepsLeft;
        IsHighOrder = false;
    }

    /// <summary>The step to try, in s.</summary>
    public double Next()
    {
        if (_stepsLeft == 0)
        {
            bool mayRise = !IsHighOrder && highOrder > usualOrder && _highOrderRejections < MostHighOrderRejections;
            if (mayRise && Remaining > MostUsualSteps * _proposedStep)
            {
                IsHighOrder = true;
                _proposedStep *= GainOfHighOrder;
            }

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
        _proposedStep = _step * Math.Min(Growth(error), Safety);
        _stepsLeft = 0;
        _wasRejected = true;
        _highOrderRejections += IsHighOrder ? 1 : 0;
        IsHighOrder &= _highOrderRejections < MostHighOrderRejections;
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

        double growth = _wasRejected ? 1 : possible;
        bool isKept = growth is >= 1 and < WorthwhileGrowth;
        _proposedStep = isKept ? _step : _step * growth;
        _wasRejected = false;
        Remaining = _stepsLeft == 1 ? 0 : Remaining - _step;
        _stepsLeft = isKept ? _stepsLeft - 1 : 0;
    }

    public void SaveOrLoad(Archive archive)
    {
        archive.SaveOrLoad("proposed step", ref _proposedStep);
        _openingStep = archive.SaveOrLoadValue("opening step", archive.IsLoading ? double.MaxValue : _openingStep);
        IsHighOrder = archive.SaveOrLoadValue("high order", IsHighOrder && !archive.IsLoading ? 1 : 0) != 0;
    }

    private double Growth(double error) =>
        double.IsFinite(error)
            ? Math.Clamp(
                Safety * Elementary.Pow(error, -1.0 / ((IsHighOrder ? highOrder : usualOrder) + 1)),
                LargestCut,
                LargestGrowth
            )
            : LargestCut;
}
