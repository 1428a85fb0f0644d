using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Fluids;
using static VmdMvr.Dynamics.Expressions.Expr;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>The shape of the liquid's path through a passage, in SI units.</summary>
/// <param name="FlowArea">The cross-section of all channels in parallel.</param>
/// <param name="WallArea">The surface that the liquid wets.</param>
public readonly record struct ChannelShape(Expr HydraulicDiameter, Expr FlowArea, Expr WallArea, bool IsFlat)
{
    public Expr Length => WallArea * HydraulicDiameter / (4 * FlowArea);
}

/// <summary>The film coefficients and friction of a passage, from its flow and the liquid in one of its cells.</summary>
/// <remarks>
/// Nu³ = Nu_0³ + 1.615³ Re Pr d/L + (0.023 Re^0.8 Pr^⅓ g)³, and the same for Sh with Sc: the developed laminar
/// limit, Lévêque's entry solution and Colburn's turbulent law. g = Re⁴/(Re⁴ + 3000⁴) bridges the transition.
/// Nu_0 is the floor for still liquid. Darcy's friction factor is a laminar term plus 0.025.
/// A deposit narrows the channel by twice its thickness at first, and never to less than a fifth.
/// </remarks>
public sealed class Channel
{
    private const double Leveque = 1.615 * 1.615 * 1.615;
    private const double TransitionReynolds = 3000;
    private const double TurbulentFriction = 0.025;
    private const double Narrowest = 0.2;

    /// <param name="flow">In m3/s, never negative.</param>
    /// <param name="depositThickness">In m.</param>
    public Channel(Solution solution, ChannelShape shape, LiquidSource liquid, Expr flow, Expr depositThickness)
    {
        Shape = shape;
        Expr narrowing = 2 * depositThickness / ((1 - Narrowest) * shape.HydraulicDiameter);
        Expr bore = Narrowest + ((1 - Narrowest) / (1 + narrowing));
        Expr diameter = bore * shape.HydraulicDiameter;
        Expr flowArea = (shape.IsFlat ? bore : Square(bore)) * shape.FlowArea;
        Expr slenderness = shape.Length / diameter;

        Expr density = liquid.Density;
        Expr viscosity = solution.Viscosity(liquid.Temperature, liquid.MassFraction);
        Expr conductivity = solution.Transport.ThermalConductivity(liquid.Temperature, liquid.DissolvedFraction);
        Expr diffusion = density * solution.Transport.Diffusivity(liquid.Temperature);
        Expr prandtl = viscosity * solution.HeatCapacity(liquid.DissolvedFraction) / conductivity;
        Expr schmidt = viscosity / diffusion;

        Velocity = flow / flowArea;
        Expr reynolds = density * Velocity * diameter / viscosity;
        Expr transition = Square(Square(reynolds / TransitionReynolds));
        Expr turbulent = 0.023 * Pow(reynolds, 0.8) * transition / (1 + transition);
        Expr convection = (Leveque * reynolds / slenderness) + (Square(turbulent) * turbulent);
        Expr stillCubed = Pow(shape.IsFlat ? 7.54 : 3.66, 3);
        HeatTransferCoefficient = Pow(stillCubed + (prandtl * convection), 1.0 / 3) * conductivity / diameter;
        SoluteConductance = Pow(stillCubed + (schmidt * convection), 1.0 / 3) * diffusion / diameter;

        double laminarFriction = shape.IsFlat ? 96 : 64;
        Resistance = new Resistance(
            Linear: laminarFriction * viscosity * slenderness / (2 * density * diameter * flowArea),
            Quadratic: TurbulentFriction * slenderness / (2 * flowArea * flowArea),
            Inertia: shape.Length / flowArea
        );
        PressureDrop = density * Resistance.LossAt(flow);
        ShearStress = PressureDrop / (4 * slenderness);
    }

    /// <summary>When it is clean.</summary>
    public ChannelShape Shape { get; }

    /// <summary>In m/s.</summary>
    public Expr Velocity { get; }

    /// <summary>0 for still liquid, and 1 from 1 cm/s.</summary>
    public Expr Flowing => Smooth.Step(Velocity / 0.01);

    /// <summary>In Pa.</summary>
    public Expr PressureDrop { get; }

    /// <summary>At the wall, in Pa.</summary>
    public Expr ShearStress { get; }

    /// <summary>In W/(m2 K).</summary>
    public Expr HeatTransferCoefficient { get; }

    /// <summary>Density times the solute's film coefficient, in kg/(m2 s).</summary>
    public Expr SoluteConductance { get; }

    public Resistance Resistance { get; }
}
