using VmdMvr.Dynamics.Integration;

namespace VmdMvr.Dynamics.Flowsheets;

/// <summary>A state of a unit that its user should hear of.</summary>
/// <param name="once">Whether it is logged only the first time that it applies.</param>
/// <param name="number">Its place among its unit's warnings, by which snapshots of version 0.1 know it.</param>
internal sealed class Warning(Func<bool> applies, string text, bool once, int number)
{
    // In s: how long it must have been over before it counts anew, so that hovering at a threshold is one warning.
    private const double QuietTime = 300;

    private readonly string _key = $"(warning: {text})";
    private readonly string _formerKey = FormattableString.Invariant($"(warning {number})");
    private double _overSince = double.NegativeInfinity;

    public string Text { get; } = text;

    public bool Applies => applies();

    /// <summary>Whether <see cref="IsDue"/> has something to log or to remember.</summary>
    public bool HasChanged => double.IsPositiveInfinity(_overSince) ? !once && !applies() : applies();

    public bool IsDue(double time)
    {
        if (!applies())
        {
            _overSince = once ? _overSince : Math.Min(_overSince, time);
            return false;
        }

        bool isDue = time - _overSince >= QuietTime;
        _overSince = double.PositiveInfinity;
        return isDue;
    }

    public void SaveOrLoad(Archive archive) => archive.SaveOrLoad(_key, _formerKey, ref _overSince);
}
