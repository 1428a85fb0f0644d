using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Control;

/// <summary>A plant's equations, to which sensors, loops and actuators add their forms in continuous time.</summary>
internal interface IContinuousPlant
{
    /// <summary>In s: the lag that stands for a loop's sample and hold.</summary>
    double HoldLag { get; }

    /// <summary>What stands for a tag's value. A tag that nothing defines keeps the value that it is given.</summary>
    Expr this[Tag tag] { get; }

    /// <summary>What stands for the value that a tag is given, whatever its definition.</summary>
    Expr Given(Tag tag);

    /// <summary>Makes a tag follow an expression.</summary>
    /// <param name="show">Gives the tag a value; null for one that is simply set.</param>
    void Define(Tag tag, Expr value, Action<double>? show = null);

    /// <param name="scale">A typical size, from which its absolute tolerance comes.</param>
    State AddState(UnitOperation owner, string name, double scale, double value);
}
