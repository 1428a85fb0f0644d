using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Studies.Optimizing;

/// <summary>The plant's figures per tonne of distillate. They show 0 until there is distillate, and then begin near infinity.</summary>
internal static class PerTonne
{
    public static bool Is(Tag tag) =>
        tag.Owner.Name == "plant" && tag.Unit.Symbol.EndsWith("/t", StringComparison.Ordinal);

    public static bool HasNoValue(Tag tag) => Is(tag) && tag.Value == 0;
}
