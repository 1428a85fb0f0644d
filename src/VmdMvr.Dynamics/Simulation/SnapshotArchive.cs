using VmdMvr.Dynamics.Integration;

namespace VmdMvr.Dynamics.Simulation;

/// <summary>Fills a snapshot or reads one, by names.</summary>
/// <param name="tickLength">Of the run that saves or loads, in s.</param>
internal sealed class SnapshotArchive(Snapshot snapshot, bool isLoading, double tickLength) : Archive
{
    private string _section = "";

    public override bool IsLoading => isLoading;

    protected override double TickRatio => isLoading ? snapshot.TickLength / tickLength : 1;

    public override void Section(string name) => _section = name + "/";

    public override void SaveOrLoad(string name, ref double value) => SaveOrLoad(name, new Span<double>(ref value));

    public override void SaveOrLoad(string name, string formerName, ref double value)
    {
        if (!SaveOrLoad(name, new Span<double>(ref value)))
        {
            SaveOrLoad(formerName, ref value);
        }
    }

    public override bool SaveOrLoad(string name, Span<double> values)
    {
        if (!isLoading)
        {
            snapshot.Numbers[_section + name] = values.ToArray();
            return true;
        }

        return snapshot.Numbers.GetValueOrDefault(_section + name) is { } saved
            && saved.Length == values.Length
            && saved.AsSpan().TryCopyTo(values);
    }

    public override void SaveOrLoad(string name, ref string? text)
    {
        if (isLoading)
        {
            text = snapshot.Texts.GetValueOrDefault(_section + name);
        }
        else if (text is not null)
        {
            snapshot.Texts[_section + name] = text;
        }
    }
}
