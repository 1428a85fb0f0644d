using VmdMvr.Dynamics.Equipment;
using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Fluids;
using static VmdMvr.Dynamics.Expressions.Expr;

namespace VmdMvr.Dynamics.Equations;

/// <summary>Records one of a user's transfers as moves, so that it counts in the balances.</summary>
/// <remarks>
/// A negative rate runs backward, with what the other end holds. An outflow fades as its holdup empties, so that
/// no amount turns negative, and the unit then warns.
/// </remarks>
/// <param name="valueOf">What stands for a tag in its formulas.</param>
/// <param name="isPowered">Whether the unit draws electric power, which is then where heat from the boundary comes from.</param>
internal sealed class TransferLaw(UnitBuilder unit, UserTransfer transfer, Func<Tag, Expr> valueOf, bool isPowered)
{
    // In kg/m3: about 100 Pa, under which a gas space has little left to give.
    private const double ThinGas = 1e-3;

    private readonly Apparatus? _from = transfer.From is null ? null : unit.Plant.Define(transfer.From);
    private readonly Apparatus? _to = transfer.To is null ? null : unit.Plant.Define(transfer.To);
    private readonly Expr _rate = transfer.Rate.Record(valueOf);
    private readonly Expr? _outsideTemperature = transfer.Temperature?.Record(valueOf);
    private readonly Expr? _outsideFraction = transfer.Fraction?.Record(valueOf);

    public void Record()
    {
        if (transfer.Kind == TransferKind.Heat)
        {
            MoveHeat();
            WarnOfIce();
            return;
        }

        // One condition for both directions, so that their slopes add up to one at zero flow.
        Truth isForward = _rate >= 0;
        Expr forward = If(isForward, _rate, 0);
        Expr backward = If(isForward, 0, -_rate);
        Expr forwardShare = Send(_from, _to, forward);
        Expr backwardShare = Send(_to, _from, backward);
        Truth isCut = ((forward > 0) & (forwardShare < 0.99)) | ((backward > 0) & (backwardShare < 0.99));
        unit.WarnWhen(
            isCut,
            $"its transfer of {transfer.Rate.Text} is cut back, because what it draws from is empty or cannot give back"
        );
        if (_outsideFraction is { } fraction)
        {
            unit.WarnWhen(
                (fraction < 0) | (fraction > 1),
                $"its fraction {transfer.Fraction!.Text} has left 0 to 100 %, and is held at that limit"
            );
        }
    }

    private static IReadOnlyList<Holdup> HeatedHoldupsOf(Apparatus apparatus) =>
        apparatus is Ambient ambient ? [ambient.Gas] : ((IHeated)apparatus).HeatedHoldups;

    private void MoveHeat()
    {
        if (_from is not null && _to is not null)
        {
            // Each holdup at the shorter end serves a stretch of the longer one, so every holdup gets an even share.
            IReadOnlyList<Holdup> sources = HeatedHoldupsOf(_from);
            IReadOnlyList<Holdup> sinks = HeatedHoldupsOf(_to);
            int parts = sources.Count * sinks.Count;
            int[] cuts =
            [
                .. Enumerable.Range(0, parts + 1).Where(cut => cut % sources.Count == 0 || cut % sinks.Count == 0),
            ];
            foreach ((int start, int end) in cuts.Zip(cuts[1..]))
            {
                unit.MoveHeat(
                    sources[start / sinks.Count],
                    sinks[start / sources.Count],
                    (double)(end - start) / parts * _rate
                );
            }

            return;
        }

        IReadOnlyList<Holdup> holdups = HeatedHoldupsOf((_from ?? _to)!);
        Expr gained = (_from is null ? _rate : -_rate) / holdups.Count;
        foreach (Holdup holdup in holdups)
        {
            if (isPowered && _from is null && _outsideTemperature is null)
            {
                unit.AddWork(holdup, If(unit.Totals.HasMains, gained, 0));
            }
            else
            {
                unit.MoveHeat(new HeatReservoir(unit, _outsideTemperature ?? holdup.Temperature), holdup, gained);
            }
        }
    }

    /// <summary>Heat does not fade, so it can cool a liquid past what the model represents.</summary>
    private void WarnOfIce()
    {
        Expr coldest = Water.FreezingPoint;
        foreach (
            LiquidHoldup liquid in new[] { _from, _to }
                .OfType<IHeated>()
                .SelectMany(end => end.HeatedHoldups)
                .OfType<LiquidHoldup>()
        )
        {
            coldest = Min(coldest, liquid.Temperature);
        }

        unit.WarnWhen(
            coldest < Water.FreezingPoint,
            $"its transfer of {transfer.Rate.Text} acts on a liquid under 0 degC, and the model has no ice"
        );
    }

    /// <summary>Moves what the source can give of a demand in kg/s, and returns that share.</summary>
    private Expr Send(Apparatus? source, Apparatus? sink, Expr demand)
    {
        // Nothing comes in from a boundary whose state is not stated, nor back out of a receiver.
        if (source is Receiver || (source is null && _outsideTemperature is null))
        {
            return 0;
        }

        return transfer.Kind == TransferKind.Liquid
            ? SendLiquid(source as Vessel, sink, demand)
            : SendGas(source, sink, demand);
    }

    private Expr SendLiquid(Vessel? source, Apparatus? sink, Expr demand)
    {
        Expr share = source?.Availability ?? 1;
        Expr massFlow = share * demand;
        LiquidSource from = source?.Liquid
            ?? (LiquidSource)new LiquidSupply(unit, _outsideTemperature!.Value, Clamp(_outsideFraction!.Value, 0, 1));
        unit.MoveLiquid(from, (sink as Receiver)?.Admit(massFlow) ?? (sink as Vessel)?.Liquid, massFlow);
        return share;
    }

    private Expr SendGas(Apparatus? source, Apparatus? sink, Expr demand)
    {
        Holdup? receiver = (sink as Vessel)?.Liquid ?? (Holdup?)(sink as IGasVolume)?.Gas;
        if (source is Vessel vessel)
        {
            // The liquid evaporates, and pays the latent heat.
            LiquidHoldup liquid = vessel.Liquid;
            Expr wetShare = Smooth.Step(liquid.WaterMass / (0.01 * vessel.Capacity));
            Expr enthalpy = Water.VaporEnthalpy(
                liquid.Temperature,
                Water.VaporDensity(liquid.Temperature, liquid.Fugacity)
            );
            unit.MovePure(liquid, receiver, wetShare * demand, enthalpy);
            return wetShare;
        }

        Expr pressure = (receiver as GasSource)?.Pressure ?? unit.Ambient.Pressure;
        GasSource from = (source as IGasVolume)?.Gas
            ?? new GasSupply(unit, _outsideTemperature!.Value, pressure, Clamp(_outsideFraction!.Value, 0, 1));
        Expr share = from is GasHoldup ? Smooth.Step(from.Density / ThinGas) : 1;
        Expr massFlow = share * demand;
        if (receiver is LiquidHoldup condensing)
        {
            unit.Sparge(from, condensing, massFlow);
        }
        else
        {
            unit.Move(
                from.Account,
                unit.AccountOf(receiver),
                massFlow,
                new Mixture(from.Enthalpy, Air: from.AirMassFraction)
            );
        }

        return share;
    }
}
