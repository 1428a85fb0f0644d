using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>A unit in which something physical happens, and which therefore destroys exergy.</summary>
internal abstract class Apparatus : UnitOperation
{
    protected Apparatus(string name)
        : base(name) =>
        Analysis(
            "exergy_destruction",
            Units.Kilowatt,
            "exergy destroyed in it, with its heat loss to the surroundings",
            () => Math.Max(Audit.DestroyedIn(this), 0)
        );
}
