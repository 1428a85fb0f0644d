using System.Diagnostics.CodeAnalysis;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Simulation;

namespace VmdMvr.Dynamics.Exports;

/// <summary>Writes a plant's equations for other tools, from the graph that the simulator runs.</summary>
[Experimental(Surface.ForSiblings)]
public static class Export
{
    private const string Mark = "A plant's equations, exported by vmdmvr";

    /// <summary>What every exported file says of itself.</summary>
    internal static readonly string[] Notes =
    [
        "Time is in seconds. Parameters, inputs and signals are in their tags' units, and all else is in SI units.",
        "A switch is 0 or 1, and a mode is the number of its choice.",
        "It starts from the state and the inputs that the plant had when it was exported.",
        "It holds the equipment and the user's own equations. It leaves out everything that works in ticks:",
        "procedures, the timeline, rules, histories, loops, sensors with their noise, actuators, alarms and interlocks.",
        "So nothing trips, and an input acts at once. It also leaves out warnings and the exergy audit.",
    ];

    /// <summary>The first line of every exported file, after the sign of its comment.</summary>
    internal static string Headline => $"{Mark} {Product.Version}.";

    /// <summary>Whether a file with this first line is an export. One without any line has nothing to lose either.</summary>
    public static bool IsFirstLine(string? line) => line?.Contains(Mark, StringComparison.Ordinal) ?? true;

    /// <summary>One Python file that needs only CasADi.</summary>
    public static string ToCasadi(Plant plant, string title) => new CasadiFile(new OpenLoopPlant(plant)).Write(title);

    /// <summary>One self-contained model.</summary>
    /// <param name="name">From <see cref="ModelicaName"/>.</param>
    public static string ToModelica(Plant plant, string title, string name) =>
        new ModelicaFile(new OpenLoopPlant(plant), name).Write(title);

    /// <summary>A file's name as Modelica takes it for a model's.</summary>
    public static string ModelicaName(string fileName) => ModelicaFile.NameFor(fileName);

    /// <summary>A unit's name, with its kind if it has one.</summary>
    internal static string HeadingOf(UnitOperation unit) =>
        unit is ProcessUnit { Kind: { } kind } && kind != unit.Name
            ? $"{unit.Name} ({Listing.OneLine(kind)})"
            : unit.Name;
}
