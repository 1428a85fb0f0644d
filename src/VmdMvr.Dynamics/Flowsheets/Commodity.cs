namespace VmdMvr.Dynamics.Flowsheets;

/// <summary>What flows across a plant's boundary and can have a price.</summary>
public enum Commodity
{
    /// <summary>In W.</summary>
    Electricity,

    /// <summary>In kg/s, like all that follow.</summary>
    Steam,

    /// <summary>For flushing and washing.</summary>
    CleaningWater,
    CoolingWater,

    /// <summary>Acid and alkali, as the pure agent.</summary>
    Chemicals,

    /// <summary>Distillate that is not diverted.</summary>
    AcceptedDistillate,
}
