namespace VmdMvr.Dynamics.Flowsheets;

/// <summary>A kind of equipment. Derive from it, and register the class in an <see cref="EquipmentCatalog"/>.</summary>
public abstract class Apparatus
{
    /// <summary>Whether its first tag is <c>exergy_destruction</c>.</summary>
    protected internal virtual bool ShowsExergy => true;

    /// <summary>Declares its ports and tags, and records its equations.</summary>
    /// <remarks>
    /// It runs once for each unit while a plant is built, and never during the run. It also runs once with
    /// stand-ins at its ports, to learn the ports and tags of its kind. So it must always declare the same ones.
    /// </remarks>
    protected internal abstract void Define(UnitBuilder unit);
}
