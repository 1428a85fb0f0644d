using System.Diagnostics.CodeAnalysis;
using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Equipment;
using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Equations;

[Experimental(Surface.ForSiblings)]
public enum TransferKind
{
    /// <summary>In W.</summary>
    Heat,

    /// <summary>In kg/s, like gas.</summary>
    Liquid,
    Gas,
}

/// <summary>Something that a user's equations move from one holdup to another.</summary>
/// <param name="From">Null for the plant's boundary, like <paramref name="To"/>.</param>
/// <param name="Temperature">Of what is outside the boundary, if the file states it.</param>
/// <param name="Fraction">Its solute's or its air's share of the mass.</param>
[Experimental(Surface.ForSiblings)]
public sealed record UserTransfer(
    TransferKind Kind,
    Formula Rate,
    ProcessUnit? From,
    ProcessUnit? To,
    Formula? Temperature,
    Formula? Fraction
)
{
    /// <summary>Whether a transfer can begin or end at some equipment.</summary>
    public static bool Fits(TransferKind kind, Apparatus apparatus, bool isSource) =>
        kind switch
        {
            TransferKind.Heat => apparatus is IHeated or Ambient,
            TransferKind.Liquid => apparatus is Vessel || (apparatus is Receiver && !isSource),
            _ => apparatus is IGasVolume or Vessel,
        };
}
