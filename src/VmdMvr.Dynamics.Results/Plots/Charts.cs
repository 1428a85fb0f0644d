using System.Diagnostics.CodeAnalysis;
using ScottPlot;
using SkiaSharp;

namespace VmdMvr.Dynamics.Results.Plots;

[Experimental(Surface.ForSiblings)]
public enum SeriesStyle
{
    Line,
    DashedLine,
    MarkedLine,
    Markers,

    /// <summary>A thin gray line to read others against.</summary>
    Guide,
}

/// <param name="Name">Empty for one that needs no key.</param>
[Experimental(Surface.ForSiblings)]
public sealed record Series(string Name, IReadOnlyList<(double X, double Y)> Points, SeriesStyle Style);

/// <param name="XNames">Names for x = 0, 1, ..., where x is a choice.</param>
[Experimental(Surface.ForSiblings)]
public sealed record Chart(
    string XLabel,
    string YLabel,
    IReadOnlyList<Series> Series,
    IReadOnlyList<string>? XNames = null
)
{
    /// <summary>Whether x is spaced by its logarithm.</summary>
    public bool IsLogX { get; init; }
}

/// <summary>Draws charts two abreast, each with its key above it.</summary>
[Experimental(Surface.ForSiblings)]
public static class Charts
{
    private const float CellWidth = 720;
    private const float PlotHeight = 340;
    private const float Left = 110;
    private const float Top = 60;
    private const float AxisRoom = 75;
    private const float KeyLine = 20;
    private const int MostKeys = 12;

    private static readonly MarkerShape[] Shapes =
    [
        MarkerShape.FilledCircle,
        MarkerShape.FilledSquare,
        MarkerShape.FilledDiamond,
        MarkerShape.FilledTriangleUp,
    ];

    /// <summary>The unit that suits a time axis up to some seconds, and its length.</summary>
    public static (string Symbol, double Seconds) TimeUnit(double end) =>
        end <= 300 ? ("s", 1)
        : end <= 6 * 3600 ? ("min", 60)
        : end <= 5 * 86400 ? ("h", 3600)
        : ("d", 86400);

    public static void Save(string path, string title, IReadOnlyList<Chart> charts)
    {
        static bool HasKey(Series series) => series.Name.Length > 0 && series.Style != SeriesStyle.Guide;
        float keyRoom = KeyLine * Math.Min(charts.Max(chart => chart.Series.Count(HasKey)), MostKeys);
        float cellHeight = keyRoom + PlotHeight + AxisRoom;
        using Figure figure = new(
            (int)(2 * CellWidth),
            (int)(Top + (cellHeight * ((charts.Count + 1) / 2))),
            title,
            Left
        );
        foreach ((int index, Chart chart) in charts.Index())
        {
            float left = Left + (index % 2 * CellWidth);
            float top = Top + (index / 2 * cellHeight);
            float width = CellWidth - Left - 30;
            using Plot plot = Draw(chart);
            figure.Place(plot, SKRect.Create(left, top + keyRoom, width, PlotHeight));
            foreach (
                (int line, (int number, Series series)) in chart
                    .Series.Index()
                    .Where(series => HasKey(series.Item))
                    .Take(MostKeys)
                    .Index()
            )
            {
                figure.WriteKey(
                    series.Name,
                    number,
                    left,
                    top + 10 + (line * KeyLine),
                    width,
                    series.Style == SeriesStyle.DashedLine,
                    series.Style == SeriesStyle.Markers ? ShapeOf(number) : null
                );
            }
        }

        figure.Save(path);
    }

    private static MarkerShape ShapeOf(int series) => Shapes[series % Shapes.Length];

    private static Plot Draw(Chart chart)
    {
        Plot plot = Figure.NewPlot();
        double X(double x) => chart.IsLogX ? Math.Log10(x) : x;
        foreach ((int number, Series series) in chart.Series.Index())
        {
            bool isGuide = series.Style == SeriesStyle.Guide;
            var drawn = plot.Add.Scatter(
                series.Points.Select(point => new Coordinates(X(point.X), point.Y)).ToArray(),
                isGuide ? Colors.Gray : Figure.ColorOf(number)
            );
            drawn.LineWidth =
                series.Style == SeriesStyle.Markers ? 0
                : isGuide ? 1
                : 1.8f;
            drawn.LinePattern = series.Style == SeriesStyle.DashedLine ? LinePattern.DenselyDashed : LinePattern.Solid;
            drawn.MarkerShape = series.Style is SeriesStyle.Markers or SeriesStyle.MarkedLine
                ? ShapeOf(number)
                : MarkerShape.None;
            drawn.MarkerSize =
                chart.Series.Sum(other =>
                    series.Style == SeriesStyle.Markers || other == series ? other.Points.Count : 0
                ) > 100
                    ? 4
                    : 10;
        }

        (double X, double Y)[] points = [.. chart.Series.SelectMany(series => series.Points)];
        (double left, double right) = Figure.Span(points.Select(point => X(point.X)));
        (double low, double high) = Figure.Span(points.Select(point => point.Y));
        plot.Axes.SetLimits(left, right, low, high);
        plot.Axes.Bottom.TickGenerator = Figure.Ticks(8);
        if (chart.XNames is { Count: > 0 } names)
        {
            plot.Axes.Bottom.SetTicks([.. names.Select((_, index) => (double)index)], [.. names]);
        }

        if (chart.IsLogX)
        {
            double[] decades =
            [
                .. Enumerable
                    .Range((int)Math.Ceiling(left), (int)(Math.Floor(right) - Math.Ceiling(left)) + 1)
                    .Select(power => (double)power),
            ];
            plot.Axes.Bottom.SetTicks(
                decades,
                [.. decades.Select(power => FormattableString.Invariant($"{Math.Pow(10, power):0.#########}"))]
            );
        }

        // Every digit that tells two ticks apart, and no more.
        plot.Axes.Left.TickGenerator = new ScottPlot.TickGenerators.NumericAutomatic
        {
            TargetTickCount = 7,
            LabelFormatter = value =>
                FormattableString.Invariant($"{(Math.Abs(value) < 1e-9 * (high - low) ? 0 : value):G7}"),
        };
        plot.XLabel(Figure.Label(chart.XLabel));
        plot.YLabel(Figure.Label(chart.YLabel));
        return plot;
    }
}
