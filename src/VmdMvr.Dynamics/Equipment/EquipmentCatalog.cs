using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>What a plant file calls a class of equipment, whose constructor takes the unit's name.</summary>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
internal sealed class KindAttribute(string name) : Attribute
{
    public string Name { get; } = name;
}

/// <summary>The kinds of equipment that a plant file can name.</summary>
internal static class EquipmentCatalog
{
    /// <summary>For each kind, in alphabetical order, what makes a unit of it with a given name.</summary>
    public static IReadOnlyDictionary<string, Func<string, UnitOperation>> Kinds { get; } = FindKinds();

    /// <summary>The units that come first in every plant: <c>ambient</c> and <c>plant</c>.</summary>
    public static IReadOnlyList<UnitOperation> CreateCommonUnits() => [new Ambient(), new PlantTotals()];

    [UnconditionalSuppressMessage(
        "Trimming",
        "IL2026",
        Justification = "The native library keeps this assembly whole."
    )]
    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "The same.")]
    private static SortedDictionary<string, Func<string, UnitOperation>> FindKinds()
    {
        SortedDictionary<string, Func<string, UnitOperation>> kinds = new(StringComparer.Ordinal);
        foreach (Type type in typeof(EquipmentCatalog).Assembly.GetTypes())
        {
            if (
                type.IsSubclassOf(typeof(UnitOperation))
                && type.GetCustomAttribute<KindAttribute>() is { } kind
                && type.GetConstructor([typeof(string)]) is { } constructor
            )
            {
                kinds.Add(kind.Name, name => (UnitOperation)constructor.Invoke([name]));
            }
        }

        return kinds;
    }
}
