using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>Equipment that can stand in the <c>through</c> of a line.</summary>
public interface ILinePart
{
    LineSection Section { get; }
}

/// <summary>A stretch of a line. Its equipment says how it hinders the flow, and the line gives it a flow and pressures.</summary>
/// <remarks>Its inlet is the side toward the line's <c>from</c>, whichever way the liquid flows.</remarks>
public sealed class LineSection
{
    private readonly UnitBuilder _unit;
    private readonly string _name;
    private readonly Deferred _flow;
    private readonly Deferred _throughput;
    private readonly Deferred _inletPressure;
    private readonly Deferred _outletPressure;
    private readonly Deferred _isLimiting;
    private string? _line;

    /// <param name="side">Its name, where a unit has two.</param>
    public LineSection(UnitBuilder unit, string? side = null)
    {
        _name = side is null ? unit.Name : $"{unit.Name}.{side}";
        _unit = unit;
        _flow = unit.Defer("flow");
        _throughput = unit.Defer("throughput");
        _inletPressure = unit.Defer("inlet pressure");
        _outletPressure = unit.Defer("outlet pressure");
        _isLimiting = unit.Defer("limit to the flow");
        unit.Afterwards(RequireLine);
    }

    public Resistance Resistance { get; set; }

    /// <summary>In m3/s, from parameters alone. The line's tolerance comes from it.</summary>
    public Expr? TypicalFlow { get; set; }

    /// <summary>Null if it holds no liquid.</summary>
    public CellRow? Cells { get; set; }

    /// <summary>F_L of IEC 60534, if the flow can choke in it.</summary>
    public Expr? PressureRecovery { get; set; }

    /// <summary>In J/kg, if it passes liquid forward only: the Δp/ρ at which it opens.</summary>
    public Expr? CrackingLoss { get; set; }

    /// <summary>0 while it is shut, and 1 once vapor can pass.</summary>
    public Expr Openness { get; set; } = 1;

    /// <summary>In m3/s, negative backward.</summary>
    public Expr Flow => _flow.Value;

    /// <summary>The size of that flow.</summary>
    public Expr Throughput => _throughput.Value;

    /// <summary>In Pa, like the next.</summary>
    public Expr InletPressure => _inletPressure.Value;

    public Expr OutletPressure => _outletPressure.Value;

    /// <summary>Whether it chokes the flow, or as a check valve holds it back.</summary>
    public Truth IsLimiting => new(_isLimiting.Value);

    internal bool IsOneWay => CrackingLoss is not null;

    internal void Join(UnitBuilder line, Expr flow, Expr throughput)
    {
        if (_line is not null)
        {
            throw line.Refusal($"{_name} is already in the line of {_line}", "name it once under 'through'");
        }

        _line = line.Name;
        _flow.Definition = flow;
        _throughput.Definition = throughput;
    }

    internal void SetPressures(Expr inlet, Expr outlet, Truth isLimiting)
    {
        _inletPressure.Definition = inlet;
        _outletPressure.Definition = outlet;
        _isLimiting.Definition = isLimiting.AsNumber;
    }

    /// <summary>Declares its two pressures as signals of its unit.</summary>
    public void ShowPressures()
    {
        _unit.Diagnostic("inlet_pressure", Units.Kilopascal, InletPressure, "liquid at its inlet");
        _unit.Diagnostic("outlet_pressure", Units.Kilopascal, OutletPressure, "liquid at its outlet");
    }

    private void RequireLine()
    {
        if (_line is null)
        {
            throw _unit.Refusal(
                $"no liquid flows through {_name}",
                "name it under 'through' of a pump, of a line or of cooling water"
            );
        }
    }
}
