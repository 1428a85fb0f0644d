using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Scenarios;

namespace VmdMvr.Dynamics.Native;

/// <summary>What a host can read or set: the time, a tag, or a procedure, which is 1 while it runs and starts when it is set to 1.</summary>
internal sealed record Variable(string Name, Tag? Tag = null, string? Procedure = null)
{
    public TagKind Kind => Tag?.Kind ?? (Procedure is null ? TagKind.Signal : TagKind.Input);

    public UnitOfMeasure Unit => Tag?.Unit ?? (Procedure is null ? Units.Second : Units.None);

    public string Meaning =>
        Tag?.Meaning
        ?? (
            Procedure is null
                ? "the scenario's time"
                : $"1 starts {Procedure} at the next tick; it reads 1 while that runs"
        );

    public bool IsWholeNumber => Tag?.IsWholeNumber ?? Procedure is not null;

    /// <summary>In its unit; null where there is no limit.</summary>
    public double? Minimum => Procedure is null ? Shown(Tag?.Minimum) : 0;

    /// <inheritdoc cref="Minimum"/>
    public double? Maximum => Procedure is null ? Shown(Tag?.Maximum) : 1;

    /// <summary>The time is the first. A variable's place in the list is its value reference.</summary>
    public static Variable[] Of(Scenario scenario) =>
        [
            new("time"),
            .. scenario.Plant.Tags.Select(tag => new Variable(tag.Name, tag)),
            .. scenario
                .Script.Procedures.Keys.Select(name => new Variable(
                    $"procedure.{name.Replace('-', '_')}",
                    Procedure: name
                ))
                .DistinctBy(variable => variable.Name)
                .Where(variable => scenario.Plant.Find(variable.Name) is null),
        ];

    /// <summary>The value in its unit, or the limit that it passes by round-off.</summary>
    /// <exception cref="ArgumentException">It cannot take the value.</exception>
    public double Allowed(double value)
    {
        if (Kind == TagKind.Signal)
        {
            throw new ArgumentException($"{Name} is a signal, which nothing can set.");
        }

        double inSi = Unit.ToSi(value);
        if (!(Tag?.Allows(inSi) ?? value is 0 or 1))
        {
            throw new ArgumentException(
                FormattableString.Invariant($"{Name} takes {Tag?.RangeText ?? "0 or 1"}, not {value:G10}.")
            );
        }

        return Tag?.WithoutRoundOff(inSi) is { } limit && limit != inSi ? Shown(limit)!.Value : value;
    }

    /// <summary>An SI value in its unit, without the last digits that the way through SI has changed.</summary>
    public double? Shown(double? value) => value is { } known && double.IsFinite(known) ? Unit.Shown(known, 13) : null;
}
