using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Fluids;
using static VmdMvr.Dynamics.Expressions.Expr;

namespace VmdMvr.Dynamics.Flowsheets;

/// <summary>Sums over all units. Every plant has it, under the name <c>plant</c>.</summary>
public sealed class PlantTotals : Apparatus
{
    // In kg/s: a trickle of 0.01 kg/h, under which energy per distillate has no value yet.
    private const double LeastDistillateRate = 0.01 / 3600;

    // In W: under this, a ratio to the power has no value yet.
    private const double LeastPower = 10;

    // In J/kg: the customary 1,000 Btu/lb.
    private const double ReferenceLatentHeat = 2.326e6;

    private readonly Dictionary<Commodity, Deferred> _commodities = [];
    private Deferred _liquidMass = null!;
    private Deferred _soluteMass = null!;
    private Deferred _steamHeat = null!;
    private Deferred _steamEnergy = null!;

    /// <summary>The factor on all rates of fouling.</summary>
    public Expr FoulingPace { get; private set; }

    public Truth HasMains { get; private set; }

    /// <summary>The compressors add their electric power to it, in W.</summary>
    public State Compression { get; private set; } = null!;

    /// <summary>The receivers add their distillate to it, in kg/s.</summary>
    public State Distillate { get; private set; } = null!;

    internal State Electricity { get; private set; } = null!;

    /// <summary>In W.</summary>
    internal Expr SteamHeat => _steamHeat.Value;

    protected internal override bool ShowsExergy => false;

    /// <summary>Counts process liquid or solids in the plant's inventory, both in kg.</summary>
    public void AddInventory(Expr mass, Expr soluteMass)
    {
        _liquidMass.Add(mass);
        _soluteMass.Add(soluteMass);
    }

    /// <summary>Counts steam in the plant's energy figures, by a meter of the heat that it brings, in J.</summary>
    public void AddSteam(State heat)
    {
        _steamHeat.Add(heat.Rate);
        _steamEnergy.Add(heat.Value);
    }

    /// <summary>Counts a flow that a scenario's prices apply to. Electric power is counted when it is drawn.</summary>
    public void AddUse(Commodity commodity, Expr rate) => _commodities[commodity].Add(rate);

    internal Expr RateOf(Commodity commodity) => _commodities[commodity].Value;

    protected internal override void Define(UnitBuilder unit)
    {
        FoulingPace = unit.Input(
            "fouling_pace",
            Units.None,
            1,
            (0, 1e4),
            "speeds up all fouling by this factor; 0 stops it",
            TagRole.Fault
        );
        HasMains =
            unit.Switch(
                "mains",
                "the electric supply; losing it trips every machine and heater",
                TagRole.Fault,
                isOn: true
            ) > 0;
        Electricity = unit.Meter("electricity", "J");
        Compression = unit.Meter("compression", "J");
        Distillate = unit.Meter("distillate");
        _liquidMass = unit.Defer("liquid mass");
        _soluteMass = unit.Defer("solute mass");

        _steamHeat = unit.Defer("heat from steam");
        _steamEnergy = unit.Defer("energy from steam");

        foreach (Commodity commodity in Enum.GetValues<Commodity>())
        {
            _commodities[commodity] = unit.Defer($"use of {commodity}");
        }

        AddUse(Commodity.Electricity, Electricity.Rate);

        Expr supplied = Electricity.Rate + _steamHeat.Value;
        Expr distillate = Max(Distillate.Rate, 0);
        Expr liquid = Max(_liquidMass.Value, 0);
        Expr solute = Max(_soluteMass.Value, 0);
        unit.Signal("power", Units.Kilowatt, Electricity.Rate, "electric power of all machines and heaters");
        unit.Signal(
            "energy",
            Units.KilowattHour,
            Electricity.Value,
            "electric energy of all machines and heaters so far",
            TagRole.Total
        );
        unit.Signal(
            "compressor_energy",
            Units.KilowattHour,
            Compression.Value,
            "electric energy of the compressors so far",
            TagRole.Total
        );
        unit.Signal("distillate", Units.Kilogram, Max(Distillate.Value, 0), "distillate of all receivers so far");
        unit.Signal("distillate_rate", Units.KilogramPerHour, distillate, "distillate of all receivers");
        unit.Signal(
            "specific_energy",
            Units.KilowattHourPerTonne,
            PerDistillate(supplied),
            "electric power and heat from steam, of the whole plant, per distillate"
        );
        unit.Signal(
            "compressor_specific_energy",
            Units.KilowattHourPerTonne,
            PerDistillate(Compression.Rate),
            "electric power of the compressors alone per distillate"
        );
        unit.Signal(
            "gained_output_ratio",
            Units.None,
            If(supplied > LeastPower, ReferenceLatentHeat * distillate / supplied, 0),
            "latent heat of the distillate, at 2,326 kJ/kg, over the plant's power and steam"
        );
        unit.ShowExergyDestruction(unit.Plant.ExergyDestroyed.Value, "exergy destroyed in all units");
        Expr leastWork = distillate * LeastWork(unit, If(liquid > 0, solute / liquid, 0));

        // Where steam or stored heat drives the plant, the exergy that it uses up is more than its power.
        Expr exergyUsed = Max(Electricity.Rate, leastWork + unit.Plant.ExergyDestroyed.Value);
        unit.AuditSignal(
            "exergy_efficiency",
            Units.Percent,
            If((supplied > LeastPower) & (exergyUsed > 0), leastWork / Max(exergyUsed, leastWork), 0),
            "least work to part the distillate from the process liquid, over the plant's power, or over the exergy used up if that is more"
        );
        unit.Signal("liquid_mass", Units.Kilogram, liquid, "all process liquid and solids held, distillate aside");
        unit.Signal(
            "solute_mass",
            Units.Kilogram,
            solute,
            "solute in that liquid, dissolved, as crystals and as deposits"
        );
        unit.Signal("steam_heat", Units.Kilowatt, _steamHeat.Value, "heat that all steam supplies bring");
        unit.Signal("steam_energy", Units.KilowattHour, _steamEnergy.Value, "that heat so far", TagRole.Total);
    }

    /// <summary>−R T ln a_w in J/kg, at ambient temperature and the mean mass fraction of the process liquid.</summary>
    private static Expr LeastWork(UnitBuilder unit, Expr massFraction)
    {
        Expr room = unit.Ambient.Temperature;
        Expr activity = unit.Solution.WaterActivity(room, unit.Solution.Dissolved(room, massFraction));
        return -(Water.GasConstant * room * Log(activity));
    }

    private Expr PerDistillate(Expr power) => If(Distillate.Rate > LeastDistillateRate, power / Distillate.Rate, 0);
}
