namespace VmdMvr.Dynamics.Integration;

/// <summary>Saves or loads what is remembered between ticks. One method names each value once, for both directions.</summary>
/// <remarks>Names are part of the snapshot format. Loading leaves a value as it is where there is none of its name.</remarks>
internal abstract class Archive
{
    public abstract bool IsLoading { get; }

    /// <summary>Names what follows, up to the next call.</summary>
    public abstract void Section(string name);

    public abstract void SaveOrLoad(string name, ref double value);

    /// <summary>The same for a value that earlier versions have saved under another name.</summary>
    public virtual void SaveOrLoad(string name, string formerName, ref double value) => SaveOrLoad(name, ref value);

    /// <summary>False if it is loading and holds no list of this name and length.</summary>
    public abstract bool SaveOrLoad(string name, Span<double> values);

    public abstract void SaveOrLoad(string name, ref string? text);

    /// <summary>A tick's number or a count of ticks, which a run with another tick converts.</summary>
    public void SaveOrLoadTicks(string name, ref long? ticks)
    {
        double number = ticks ?? double.NaN;
        SaveOrLoad(name, ref number);
        ticks = double.IsNaN(number) ? null : (long)Math.Round(number * TickRatio);
    }

    public void SaveOrLoad(string name, ref bool value) => value = SaveOrLoadValue(name, value ? 1 : 0) != 0;

    public void SaveOrLoad(string name, ref int value) => value = (int)SaveOrLoadValue(name, value);

    public void SaveOrLoad(string name, ref long value) => value = (long)SaveOrLoadValue(name, value);

    /// <summary>How many of something follow. No run has more than a few thousand, so a damaged count cannot run away.</summary>
    public int SaveOrLoadCount(string name, int count) =>
        SaveOrLoadValue(name, count) is >= 0 and <= 100_000 and var kept
            ? (int)kept
            : throw new SnapshotException($"its count of {name} is damaged", "take it anew");

    /// <summary>The value as it is, or as it was loaded.</summary>
    public double SaveOrLoadValue(string name, double value)
    {
        SaveOrLoad(name, ref value);
        return value;
    }

    /// <summary>The saved run's tick over this run's.</summary>
    protected virtual double TickRatio => 1;
}
