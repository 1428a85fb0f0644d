using System.Diagnostics.CodeAnalysis;
using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Control;

/// <summary>Refuses to start a machine unless a condition holds. It never stops one that runs.</summary>
[Experimental(Surface.ForSiblings)]
public sealed class Permissive : Instrument, IGuard
{
    private readonly Condition _needs;
    private readonly Tag _started;
    private readonly Tag _bypass;
    private readonly string _refusal;

    /// <param name="started">An input, which starts its machine when it leaves its lowest value.</param>
    public Permissive(string name, Tag started, Condition needs)
        : base(name)
    {
        _needs = needs;
        _started = started;
        _refusal = $"the permissive {name} needs {needs.Text}";
        started.Guards = [.. started.Guards, this];
        _bypass = Switch("bypass", "lets every start pass");
        Tag ready = Indicator("ready", $"{started.Name} may start: {needs.Text}", () => needs.IsTrue);
        ready.Equation = needs.Formula.Record;
    }

    internal override IEnumerable<Tag> Reads => _needs.Tags;

    internal override IEnumerable<Tag> Moves => [_started];

    public string? Refusal(Tag input, double value) =>
        input.Value <= input.Minimum && value > input.Minimum && _bypass == 0 && !_needs.IsTrue ? _refusal : null;
}
