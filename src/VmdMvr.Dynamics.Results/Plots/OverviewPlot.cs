using System.Diagnostics.CodeAnalysis;
using ScottPlot;
using SkiaSharp;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Simulation;

namespace VmdMvr.Dynamics.Results.Plots;

/// <summary>Draws <c>overview.png</c>: panels of trends on one time axis, with events marked across them.</summary>
[Experimental(Surface.ForSiblings)]
public static class OverviewPlot
{
    private const int LongestLabel = 40;
    private const int Width = 1600;
    private const float Left = 100;
    private const float Right = 1270;
    private const float Top = 150;
    private const float PanelHeight = 150;
    private const float Gap = 20;
    private const float Bottom = 50;
    private const float LineHeight = 21;
    private const int LabelRows = 5;
    private const int MostRepeats = 3;

    // At least half of these are used, which is about one for each pixel of a panel.
    private const int MostStretches = 2048;

    private static readonly SKColor MarkColor = new(0x55, 0x55, 0x55);

    /// <param name="stableFrom">In s; null for a run that did not settle.</param>
    public static void Save(
        string path,
        string title,
        IReadOnlyList<TrendPanel> panels,
        TrendRecorder trends,
        double? stableFrom
    )
    {
        double start = trends.StartTime;
        double end = Math.Max(trends.EndTime, trends.StartTime + 1e-3);
        (string unit, double seconds) = Charts.TimeUnit(end);
        float lowest = Top + (panels.Count * (PanelHeight + Gap)) - Gap;
        using Figure figure = new(Width, (int)(lowest + Gap + Bottom), title, Left);
        foreach ((int row, TrendPanel panel) in panels.Index())
        {
            float top = Top + (row * (PanelHeight + Gap));
            using Plot plot = Panel(panel, trends, seconds, end);
            plot.Axes.Bottom.TickGenerator = Figure.Ticks(12);
            plot.Axes.Bottom.TickLabelStyle.IsVisible = row == panels.Count - 1;
            plot.XLabel(row == panels.Count - 1 ? $"time [{unit}]" : "");
            figure.Place(plot, new SKRect(Left, top, Right, top + PanelHeight));
            foreach ((int series, Tag tag) in panel.Tags.Index().Take((int)(PanelHeight / LineHeight)))
            {
                figure.WriteKey(
                    tag.Name,
                    series,
                    Right + 14,
                    top + 16 + (series * LineHeight),
                    Width - Right - 20,
                    isDashed: tag.Kind != TagKind.Signal
                );
            }
        }

        List<(double Time, string Label)> marks =
        [
            .. trends
                .Marks.OrderBy(mark => mark.Notice.Event == "started")
                .Select(mark => (mark.Time, Label(mark.Notice))),
        ];
        if (stableFrom is { } time && time >= start)
        {
            marks.Insert(0, (time, "stable"));
        }

        DrawMarks(
            figure,
            [
                .. marks.Select(mark =>
                    (Left + (float)((Right - Left) * (mark.Time - start) / (end - start)), mark.Label)
                ),
            ],
            lowest
        );
        figure.Save(path);
    }

    private static string Label(Notice notice) =>
        notice.Event switch
        {
            "run" or "set" => notice.Detail,
            "ramp" => $"ramp {notice.Subject}",
            "warning" => $"⚠ {notice.Source}: {Shortened(notice.Detail)}",
            "alarm" or "trip" => $"⚠ {notice.Event}: {notice.Source}",
            "stop" => $"stop: {notice.Detail}",
            _ => $"{notice.Source} {notice.Event}",
        };

    private static string Shortened(string text) =>
        text.Length <= LongestLabel ? text : $"{text[..LongestLabel].TrimEnd()}…";

    private static Plot Panel(TrendPanel panel, TrendRecorder trends, double seconds, double end)
    {
        IReadOnlyList<Tag> tags = panel.Tags;
        Plot plot = Figure.NewPlot();
        List<double> values = [];
        foreach ((int series, Tag tag) in tags.Index())
        {
            List<Coordinates> points = [];
            foreach ((double time, double value) in Decimator.Of(trends.Points(tag), MostStretches))
            {
                points.Add(new Coordinates(time / seconds, value));
                values.Add(value);
            }

            var line = plot.Add.ScatterLine(points, Figure.ColorOf(series));
            line.LineWidth = 1.8f;
            line.LinePattern = tag.Kind == TagKind.Signal ? LinePattern.Solid : LinePattern.DenselyDashed;
        }

        (double low, double high) = panel.Range is { } range
            ? (tags[0].Unit.FromSi(range.Low), tags[0].Unit.FromSi(range.High))
            : Figure.Span(values);
        plot.Axes.SetLimits(trends.StartTime / seconds, end / seconds, low, high);
        plot.Axes.Left.TickGenerator = Figure.Ticks(5);
        plot.YLabel(tags[0].Unit == Units.None ? "" : Figure.Label(tags[0].Unit.Symbol));
        return plot;
    }

    /// <summary>A line for each event, with a label above the panels. One that repeats is labeled once, and only ticked after that.</summary>
    private static void DrawMarks(Figure figure, List<(float X, string Label)> marks, float lowest)
    {
        const float WidestLabel = 310;
        const float LabelSize = Figure.TextSize - 2;
        using SKPathEffect dots = SKPathEffect.CreateDash([2, 4], 0);
        using SKPaint stroke = new()
        {
            Color = MarkColor,
            StrokeWidth = 1,
            PathEffect = dots,
        };
        List<(float Left, float Right, int Row, string Text)> labels = [];
        foreach (
            (float x, string text, bool isLabeled) in marks
                .GroupBy(mark => mark.Label)
                .SelectMany(same =>
                    same.Count() <= MostRepeats
                        ? same.Select(mark => (mark.X, mark.Label, true))
                        : same.Select(
                            (mark, index) =>
                                (mark.X, FormattableString.Invariant($"{mark.Label} ×{same.Count()}"), index == 0)
                        )
                )
        )
        {
            float right = x + 8 + Math.Min(Figure.WidthOf(text, LabelSize), WidestLabel);
            int row = Enumerable
                .Range(0, isLabeled ? LabelRows : 0)
                .FirstOrDefault(
                    free => !labels.Exists(label => label.Row == free && label.Left < right && x < label.Right),
                    -1
                );
            figure.Canvas.DrawLine(x, row >= 0 ? Baseline(row) - 12 : Top - 6, x, row >= 0 ? lowest : Top, stroke);
            if (row >= 0)
            {
                labels.Add((x, right, row, text));
            }
        }

        using SKPaint paper = new() { Color = SKColors.White };
        foreach ((float left, float right, int row, string text) in labels)
        {
            figure.Canvas.DrawRect(new SKRect(left + 2, Baseline(row) - 13, right - 2, Baseline(row) + 4), paper);
            figure.Write(text, left + 4, Baseline(row), MarkColor, LabelSize, WidestLabel);
        }

        static float Baseline(int row) => Top - 13 - (row * 19);
    }
}
