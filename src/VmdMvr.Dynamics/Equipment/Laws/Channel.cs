using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Fluids;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>The shape of the liquid's path through a passage, in SI units.</summary>
/// <param name="FlowArea">The cross-section of all channels in parallel.</param>
/// <param name="WallArea">The surface that the liquid wets.</param>
internal readonly record struct ChannelShape(double HydraulicDiameter, double FlowArea, double WallArea, bool IsFlat)
{
    public double Length => WallArea * HydraulicDiameter / (4 * FlowArea);
}

/// <summary>The film coefficients and friction of a passage, from its flow and the liquid in one of its cells.</summary>
/// <remarks>
/// Nu³ = Nu_0³ + 1.615³ Re Pr d/L + (0.023 Re^0.8 Pr^⅓ g)³, and the same for Sh with Sc: the developed laminar
/// limit, Lévêque's entry solution and Colburn's turbulent law. g = Re⁴/(Re⁴ + 3000⁴) bridges the transition.
/// Nu_0 is the floor for still liquid. Darcy's friction factor is a laminar term plus 0.025.
/// A deposit narrows the channel by twice its thickness at first, and never to less than a fifth.
/// </remarks>
internal sealed class Channel(
    FlowsheetBuilder plant,
    LiquidLine line,
    LiquidHoldup cell,
    Deposit deposit,
    ChannelShape shape
) : Node(plant, [cell, deposit, .. line.FlowDependsOn])
{
    private const double Leveque = 1.615 * 1.615 * 1.615;
    private const double TransitionReynolds = 3000;
    private const double TurbulentFriction = 0.025;
    private const double Narrowest = 0.2;

    private readonly SoluteTransport _transport = plant.Solution.Transport;
    private readonly Solution _solution = plant.Solution;
    private readonly double _laminarNusseltCubed = Elementary.Pow(shape.IsFlat ? 7.54 : 3.66, 3);
    private readonly double _laminarFriction = shape.IsFlat ? 96 : 64;

    public double Velocity { get; private set; }

    /// <summary>0 for still liquid, and 1 from 1 cm/s.</summary>
    public double Flowing => Smooth.Step(Velocity / 0.01);

    /// <summary>In Pa.</summary>
    public double PressureDrop { get; private set; }

    /// <summary>At the wall, in Pa.</summary>
    public double ShearStress { get; private set; }

    /// <summary>In W/(m2 K).</summary>
    public double HeatTransferCoefficient { get; private set; }

    /// <summary>Density times the solute's film coefficient, in kg/(m2 s).</summary>
    public double SoluteConductance { get; private set; }

    /// <summary>α in Δp/ρ = α Q + β Q².</summary>
    public double LinearResistance { get; private set; }

    /// <summary>β in Δp/ρ = α Q + β Q².</summary>
    public double QuadraticResistance { get; private set; }

    protected internal override void Derive(ReadOnlySpan<double> state)
    {
        double bore =
            Narrowest + ((1 - Narrowest) / (1 + (2 * deposit.Thickness / ((1 - Narrowest) * shape.HydraulicDiameter))));
        (double diameter, double flowArea) = (
            bore * shape.HydraulicDiameter,
            (shape.IsFlat ? bore : bore * bore) * shape.FlowArea
        );
        (double temperature, double massFraction, double slenderness) = (
            cell.Temperature,
            cell.DissolvedFraction,
            shape.Length / diameter
        );
        double density = _solution.Density(temperature, cell.MassFraction);
        double viscosity = _solution.Viscosity(temperature, cell.MassFraction);
        double conductivity = _transport.ThermalConductivity(temperature, massFraction);
        double diffusion = density * _transport.Diffusivity(temperature);

        Velocity = line.Flow / flowArea;
        double reynolds = density * Velocity * diameter / viscosity;
        double transition = reynolds / TransitionReynolds;
        transition *= transition;
        transition *= transition;
        double turbulent = 0.023 * Elementary.Pow(reynolds, 0.8) * transition / (1 + transition);
        double convection = (Leveque * reynolds / slenderness) + (turbulent * turbulent * turbulent);

        double prandtl = viscosity * _solution.HeatCapacity(massFraction) / conductivity;
        HeatTransferCoefficient =
            Elementary.Cbrt(_laminarNusseltCubed + (prandtl * convection)) * conductivity / diameter;
        SoluteConductance =
            Elementary.Cbrt(_laminarNusseltCubed + (viscosity / diffusion * convection)) * diffusion / diameter;
        LinearResistance = _laminarFriction * viscosity * slenderness / (2 * density * diameter * flowArea);
        QuadraticResistance = TurbulentFriction * slenderness / (2 * flowArea * flowArea);
        PressureDrop = density * line.Flow * (LinearResistance + (QuadraticResistance * line.Flow));
        ShearStress = PressureDrop / (4 * slenderness);
    }
}
