using System.Diagnostics.CodeAnalysis;
using ScottPlot;
using SkiaSharp;

namespace VmdMvr.Dynamics.Results.Plots;

/// <summary>A PNG with a title and plots placed on it, in the project's one style.</summary>
[Experimental(Surface.ForSiblings)]
public sealed class Figure : IDisposable
{
    internal const float TextSize = 15;

    private const string FontName = "DejaVu Sans (embedded)";

    // Okabe and Ito's colors, which stay apart for color-blind readers.
    private static readonly Color[] Palette =
    [
        .. new[] { "#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000" }.Select(hex =>
            Color.FromHex(hex)
        ),
    ];

    private static readonly Lazy<Task> WarmingUp = new(() => Task.Run(WarmUp));

    private readonly SKSurface _surface;

    internal Figure(int width, int height, string title, float titleLeft)
    {
        _surface = SKSurface.Create(new SKImageInfo(width, height));
        Canvas.Clear(SKColors.White);
        Write(title, titleLeft, 32, SKColors.Black, size: 20, width - titleLeft - 10);
    }

    private static SKTypeface Typeface => EmbeddedFont.Registered;

    internal SKCanvas Canvas => _surface.Canvas;

    internal static Color ColorOf(int series) => Palette[series % Palette.Length];

    internal static string Label(string unit) =>
        unit.Replace("degC", "°C", StringComparison.Ordinal)
            .Replace("m2", "m²", StringComparison.Ordinal)
            .Replace("m3", "m³", StringComparison.Ordinal)
            .Replace("uS", "µS", StringComparison.Ordinal);

    /// <summary>Draws a plot for nobody, once and on another thread. The first takes a third of a second, which can pass while a run loads.</summary>
    public static Task BeginWarmUp() => WarmingUp.Value;

    /// <summary>Ticks whose labels have a decimal point in every culture, and no grouping.</summary>
    internal static ITickGenerator Ticks(int count) =>
        new ScottPlot.TickGenerators.NumericAutomatic
        {
            TargetTickCount = count,
            LabelFormatter = value => FormattableString.Invariant($"{Math.Round(value, 12) + 0.0:G9}"),
        };

    internal static Plot NewPlot()
    {
        _ = Typeface;
        Plot plot = new();
        plot.Font.Set(FontName);
        plot.FigureBackground.Color = Colors.Transparent;
        plot.Grid.MajorLineColor = Color.FromHex("#E8E8E8");
        plot.Axes.Color(Color.FromHex("#333333"));
        foreach (IAxis axis in new IAxis[] { plot.Axes.Left, plot.Axes.Bottom })
        {
            axis.Label.FontSize = TextSize;
            axis.Label.Bold = false;
            axis.TickLabelStyle.FontSize = TextSize - 1;
            axis.MinorTickStyle.Length = 0;
        }

        return plot;
    }

    /// <summary>Limits with a margin. Values that are all but equal get a span of their own, so that rounding noise is not blown up.</summary>
    internal static (double Low, double High) Span(IEnumerable<double> values)
    {
        double[] all = [.. values.DefaultIfEmpty()];
        double low = all.Min();
        double high = all.Max();
        double size = Math.Max(Math.Abs(low), Math.Abs(high));
        double margin = Math.Max(0.07 * (high - low), size > 1e-6 ? 1e-3 * size : 1);
        return (low - margin, high + margin);
    }

    internal static float WidthOf(string text, float size = TextSize)
    {
        using SKFont font = new(Typeface, size);
        return font.MeasureText(text);
    }

    /// <summary>Draws a plot whose data area is the given rectangle; its axes stand outside that.</summary>
    internal void Place(Plot plot, SKRect area)
    {
        const float Margin = 90;
        plot.Layout.Fixed(new PixelPadding(Margin));
        plot.RenderManager.ClearCanvasBeforeEachRender = false;
        int saved = Canvas.Save();
        Canvas.Translate(area.Left - Margin, area.Top - Margin);
        plot.Render(Canvas, (int)(area.Width + (2 * Margin)), (int)(area.Height + (2 * Margin)));
        Canvas.RestoreToCount(saved);
    }

    /// <summary>Writes one line of text, cut to a width.</summary>
    internal void Write(
        string text,
        float left,
        float baseline,
        SKColor color,
        float size = TextSize,
        float width = float.MaxValue
    )
    {
        using SKFont font = new(Typeface, size) { Subpixel = true };
        using SKPaint paint = new() { Color = color, IsAntialias = true };
        text = text.ReplaceLineEndings(" ");
        int fitting = font.MeasureText(text) <= width ? text.Length : font.BreakText(text, width - size);
        Canvas.DrawText(fitting < text.Length ? text[..fitting] + "…" : text, left, baseline, font, paint);
    }

    /// <summary>One line of a legend: a stroke in the series' color, then its name.</summary>
    internal void WriteKey(
        string name,
        int series,
        float left,
        float baseline,
        float width,
        bool isDashed = false,
        MarkerShape? marker = null
    )
    {
        using SKPathEffect? dashes = isDashed ? SKPathEffect.CreateDash([7, 4], 0) : null;
        using SKPaint stroke = new()
        {
            Color = ColorOf(series).ToSKColor(),
            StrokeWidth = 2.5f,
            PathEffect = dashes,
        };
        if (marker is { } shape)
        {
            using Paint paint = Paint.NewDisposablePaint();
            new MarkerStyle(shape, 10, ColorOf(series)).Render(Canvas, new Pixel(left + 11, baseline - 5), paint);
        }
        else
        {
            Canvas.DrawLine(left, baseline - 5, left + 22, baseline - 5, stroke);
        }

        Write(name, left + 28, baseline, SKColors.Black, TextSize - 1, width - 28);
    }

    internal void Save(string path)
    {
        // Trying every filter takes three times as long, and flat colors gain nothing from it.
        using SKPixmap pixels = _surface.PeekPixels();
        using SKData png = pixels.Encode(new SKPngEncoderOptions(SKPngEncoderFilterFlags.None, zLibLevel: 2))!;
        AtomicFile.Write(path, png.ToArray());
    }

    public void Dispose() => _surface.Dispose();

    private static void WarmUp()
    {
        using Figure figure = new(300, 300, "", 0);
        using Plot plot = NewPlot();
        plot.Add.ScatterLine(new Coordinates[] { new(0, 0), new(1, 1) }).LinePattern = LinePattern.DenselyDashed;
        plot.Axes.Left.TickGenerator = Ticks(5);
        plot.YLabel("y");
        figure.Place(plot, new SKRect(100, 100, 200, 200));
    }

    private sealed class EmbeddedFont(SKTypeface typeface) : IFontResolver
    {
        // The font is embedded, so that labels are there and the same on a machine with no fonts.
        public static SKTypeface Registered { get; } = Register();

        private static SKTypeface Register()
        {
            SKTypeface typeface = SKTypeface.FromStream(
                typeof(Figure).Assembly.GetManifestResourceStream("DejaVuSans.ttf")
            );
            Fonts.FontResolvers.Insert(0, new EmbeddedFont(typeface));
            Fonts.Default = FontName;
            return typeface;
        }

        public SKTypeface? CreateTypeface(string fontName, FontWeight weight, FontSlant slant, FontSpacing spacing) =>
            fontName == FontName ? typeface : null;

        public SKTypeface? CreateTypeface(string fontName, bool bold, bool italic) =>
            fontName == FontName ? typeface : null;
    }
}
