using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;
using static VmdMvr.Dynamics.Expressions.Expr;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>Two liquids on either side of a wall, in counterflow or parallel flow. The side that is called cold fouls.</summary>
/// <remarks>
/// Each side is a row of cells, which share the wall's heat capacity. A pair of cells exchanges heat by the means of
/// their inflows and their own liquids. That is exact for balanced counterflow, up to two transfer units a cell.
/// </remarks>
public sealed class HeatExchanger : Apparatus, IHasSides, ICleanable
{
    // In m3 and J/K per m2: the liquid of one side, and the metal, of a usual plate exchanger.
    private const double VolumePerArea = 2.5e-3;
    private const double WallPerArea = 2500;

    // A film coefficient goes with the flow to this power, as between plates. Still liquid keeps that of this share of the flow.
    private const double FilmExponent = 0.7;
    private const double LeastFlowShare = 0.01;

    // The share of its clean conductance that reaches still liquid.
    private const double StillShare = 0.02;

    // In m and m/s: its channels, for the liquid's inertia.
    private const double ChannelLength = 1;
    private const double RatedVelocity = 0.5;

    private readonly Side _hot = new();
    private readonly Side _cold = new();

    public HeatExchanger() => Sides = new Dictionary<string, object> { ["hot"] = _hot, ["cold"] = _cold };

    public IReadOnlyDictionary<string, object> Sides { get; }

    public Cleaning Cleaning { get; private set; } = null!;

    public Expr Emptiness => _cold.Cells.Emptiness;

    protected internal override void Define(UnitBuilder unit)
    {
        Expr cleanConductance = unit.Parameter(
            "conductance",
            Units.KilowattPerKelvin,
            null,
            (1e-4, 1e5),
            "UA when clean, at the rated flows if those are given"
        );
        bool isCounterflow =
            unit.Option("arrangement", ["counterflow", "parallel"], "how the two sides flow") == "counterflow";
        Expr area = unit.OptionalParameter(
            "area",
            Units.SquareMeter,
            (1e-3, 1e5),
            "heat transfer area; otherwise that for 3000 W/(m2 K)"
        ) ?? (cleanConductance / 3000);
        Expr volume = unit.OptionalParameter(
            "liquid_volume",
            Units.Liter,
            (0.01, 1e6),
            "liquid in each side; otherwise 2.5 L per m2"
        ) ?? (VolumePerArea * area);
        Expr wall = unit.OptionalParameter(
            "wall_heat_capacity",
            Units.KilojoulePerKelvin,
            (0.01, 1e6),
            "heat capacity of its metal; otherwise 2.5 kJ/K per m2"
        ) ?? (WallPerArea * area);
        Expr ratedDrop = unit.Parameter(
            "rated_pressure_drop",
            Units.KilopascalDifference,
            20,
            (0.01, 1e4),
            "friction of a side at its rated flow; a side without one has none"
        );
        Expr heatLoss = unit.Parameter(
            "heat_loss",
            Units.WattPerKelvin,
            0,
            (0, 1e5),
            "conductance to the surroundings"
        );
        int count = unit.CellCount(
            "cells",
            8,
            200,
            "mixed cells of each side; it acts as if it had no more than two transfer units a cell"
        );

        foreach ((string name, Side side) in new[] { ("hot", _hot), ("cold", _cold) })
        {
            CellRow cells = new(unit, count, volume, area, wall / 2, prefix: $"{name}_");
            side.Define(unit, name, cells, ratedDrop);
            foreach (LiquidHoldup cell in cells)
            {
                unit.LoseHeat(cell, heatLoss / (2 * count));
            }
        }

        // At the rated flows, each film is half of the resistance.
        Deposit deposit = DefineFouling(unit, area);
        Expr films = (_hot.FilmResistanceShare + _cold.FilmResistanceShare) / (2 * cleanConductance);
        Expr conductance = 1 / (films + (deposit.Resistance / area));

        List<Expr> duties = [];
        foreach (
            (LiquidHoldup hot, LiquidHoldup cold) in _hot.Cells.Zip(isCounterflow ? _cold.Cells.Reverse() : _cold.Cells)
        )
        {
            // More than two transfer units would only mix a pair of cells, and so lower the duty.
            Expr leastRate = Min(_hot.Cells.InflowOf(hot).CapacityRate, _cold.Cells.InflowOf(cold).CapacityRate);
            Expr ofCell = Clamp(2 * leastRate, StillShare * cleanConductance / count, conductance / count);
            duties.Add(ofCell * (_hot.MeanTemperatureOf(hot, ofCell) - _cold.MeanTemperatureOf(cold, ofCell)));
            unit.MoveHeat(hot, cold, duties[^1]);
        }

        unit.Signal("duty", Units.Kilowatt, Sum(duties), "heat from the hot side to the cold one");
        unit.Diagnostic(
            "actual_conductance",
            Units.KilowattPerKelvin,
            conductance,
            "UA at the present flows and fouling"
        );
    }

    private Deposit DefineFouling(UnitBuilder unit, Expr area)
    {
        Deposit deposit = new(unit, area, [DepositKind.Carbonate]);
        HeatedWallFouling fouling = new(unit, deposit, usualAsymptote: 0);

        // It counts as flowing once its liquid is renewed in an hour.
        Expr flowing = Smooth.Step(3600 * _cold.Section.Throughput / (_cold.Cells.CellVolume * _cold.Cells.Count));
        fouling.GrowFrom(_cold.Cells, area * flowing);
        fouling.ErodeInto(_cold.Cells[^1], flowing * HeatedWallFouling.ReferenceShear * Square(_cold.FlowShare));

        Cleaning = new Cleaning(unit);
        Cleaning.Remove(deposit, Emptiness);
        _cold.Cells.Draining = Cleaning.Draining;
        _cold.Cells.SettledSolute = deposit.SoluteMass;
        return deposit;
    }

    private sealed class Side : ILinePart
    {
        public LineSection Section { get; private set; } = null!;

        public CellRow Cells => Section.Cells!;

        /// <summary>Its flow over its rated flow; 1 if it has none.</summary>
        public Expr FlowShare { get; private set; } = 1;

        /// <summary>Its film's resistance over that at the rated flow.</summary>
        public Expr FilmResistanceShare => Pow(Max(FlowShare, LeastFlowShare), -FilmExponent);

        public void Define(UnitBuilder unit, string name, CellRow cells, Expr ratedDrop)
        {
            Expr? ratedFlow = unit.OptionalParameter(
                $"{name}_rated_flow",
                Units.CubicMeterPerHour,
                (1e-3, 1e4),
                $"flow of the {name} side at which the conductance holds; otherwise its film does not follow the flow"
            );
            Section = new LineSection(unit, name) { Cells = cells, TypicalFlow = ratedFlow };
            if (ratedFlow is { } rated)
            {
                FlowShare = Section.Throughput / rated;
                Expr friction = ratedDrop / (Scales.LiquidDensity * Square(rated));
                Section.Resistance = Resistance.OfFitting(friction, inertia: ChannelLength * RatedVelocity / rated);
            }

            cells.Show();
        }

        public Expr MeanTemperatureOf(LiquidHoldup cell, Expr conductance)
        {
            Inflow inflow = Cells.InflowOf(cell);
            return cell.Temperature + (inflow.ExchangerWeightAt(conductance) * (inflow.Temperature - cell.Temperature));
        }
    }
}
