using System.Diagnostics.CodeAnalysis;
using ScottPlot;
using SkiaSharp;

namespace VmdMvr.Dynamics.Results.Plots;

/// <param name="Share">The error as a share of the tolerance.</param>
[Experimental(Surface.ForSiblings)]
public sealed record Deviation(string Name, string Group, double Share, string Values);

/// <summary>Draws each value's error against its tolerance, one to a line.</summary>
[Experimental(Surface.ForSiblings)]
public static class DeviationPlot
{
    private const int Width = 1400;
    private const float Left = 400;
    private const float Right = 1030;
    private const float Top = 60;
    private const float Line = 22;

    // Larger errors are drawn at the edge.
    private const double Widest = 2;

    public static void Save(string path, string title, IReadOnlyList<Deviation> rows)
    {
        float bottom = Top + (rows.Count * Line);
        using Figure figure = new(Width, (int)bottom + 70, title, 20);
        using Plot plot = Figure.NewPlot();
        plot.Add.HorizontalSpan(-1, 1, Color.FromHex("#E3EEE3")).LineStyle.Width = 0;
        plot.Add.VerticalLine(0, 1, Colors.Gray);
        string[] groups = [.. rows.Select(row => row.Group).Distinct()];
        foreach ((int index, Deviation row) in rows.Index())
        {
            Color color = Figure.ColorOf(Array.IndexOf(groups, row.Group));
            plot.Add.Marker(
                Math.Clamp(row.Share, -Widest, Widest),
                index + 0.5,
                Math.Abs(row.Share) <= 1 ? MarkerShape.FilledCircle : MarkerShape.Eks,
                11,
                color
            );
            float baseline = Top + ((index + 0.75f) * Line);
            figure.Write(row.Name, 20, baseline, SKColors.Black);
            figure.Write(row.Group, Left - 85, baseline, color.ToSKColor());
            figure.Write(Figure.Label(row.Values), Right + 15, baseline, SKColors.Black);
        }

        plot.Axes.SetLimits(-1.05 * Widest, 1.05 * Widest, rows.Count, 0);
        plot.Axes.Left.SetTicks([.. rows.Select((_, index) => index + 0.5)], [.. rows.Select(_ => "")]);
        plot.XLabel("(simulated − published) / tolerance");
        figure.Place(plot, new SKRect(Left, Top, Right, bottom));
        figure.Save(path);
    }
}
