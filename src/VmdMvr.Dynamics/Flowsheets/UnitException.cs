namespace VmdMvr.Dynamics.Flowsheets;

/// <summary>A unit cannot be built as it is connected, or has failed while running.</summary>
internal sealed class UnitException(UnitOperation unit, string message, Exception? cause = null)
    : Exception(message, cause)
{
    public UnitOperation Unit { get; } = unit;
}
