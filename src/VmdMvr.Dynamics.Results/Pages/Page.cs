using System.Diagnostics.CodeAnalysis;
using System.Net;
using System.Text;
using System.Text.Json.Nodes;
using VmdMvr.Dynamics.Results.Plots;
using VmdMvr.Dynamics.Summaries;

namespace VmdMvr.Dynamics.Results.Pages;

/// <summary>A report as one HTML file that works offline. All text is encoded on its way in.</summary>
[Experimental(Surface.ForSiblings)]
public sealed class Page(string title, string subtitle)
{
    public const string FileName = "report.html";

    /// <summary>Stands in the footer of every page.</summary>
    public const string Signature = "Made by vmdmvr";

    public const string Legend = """
        <p class="legend">Pipes: <span class="liquid">liquid</span> <span class="gas">vapor and air</span> <span class="refrigerant">refrigerant</span> <span class="service">heat or cleaning</span></p>
        """;

    private readonly StringBuilder _body = new();
    private readonly List<string> _headings = [];

    /// <summary>What <c>report.js</c> draws.</summary>
    public JsonObject Data { get; } = new() { ["charts"] = new JsonArray() };

    public static string Asset(string name)
    {
        using StreamReader reader = new(typeof(Page).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }

    public Page Heading(string text)
    {
        _headings.Add(text);
        return Markup($"<h2 id=\"part-{_headings.Count}\">{Encoded(text)}</h2>");
    }

    /// <summary>What the page comes to. It belongs before the first heading.</summary>
    public Page Verdict(string text, bool isAbnormal) =>
        Markup($"<p class=\"verdict{(isAbnormal ? " abnormal" : "")}\">{(isAbnormal ? "▲ " : "")}{Encoded(text)}</p>");

    public Page Paragraph(string text) => Markup($"<p>{Encoded(text)}</p>");

    /// <summary>HTML that the program has made, and in which users' text is already encoded.</summary>
    public Page Markup(string html)
    {
        _body.Append(html).Append('\n');
        return this;
    }

    /// <param name="isAbnormal">Picks the rows that stand out.</param>
    /// <param name="endsWithNote">Whether each row's last cell is a sentence, which then stands under the others.</param>
    public Page Table(
        string[] header,
        IEnumerable<string[]> rows,
        Func<string[], bool>? isAbnormal = null,
        bool endsWithNote = false
    )
    {
        static string Cells(string element, string[] cells) =>
            string.Concat(cells.Select(cell => $"<{element}>{Encoded(cell)}</{element}>"));

        string Row(string[] cells)
        {
            string mark = isAbnormal?.Invoke(cells) == true ? " class=\"abnormal\"" : "";
            return endsWithNote
                ? $"<tr{mark}>{Cells("td", cells[..^1])}</tr><tr class=\"note\"><td colspan=\"{header.Length}\">{Encoded(cells[^1])}</td></tr>\n"
                : $"<tr{mark}>{Cells("td", cells)}</tr>\n";
        }

        string head = header.Length > 0 ? $"<thead><tr>{Cells("th", header)}</tr></thead>" : "";
        return Markup(
            $"<div class=\"table\" tabindex=\"0\"><table>{head}<tbody>{string.Concat(rows.Select(Row))}</tbody></table></div>"
        );
    }

    public Page Charts(IEnumerable<Chart> charts)
    {
        JsonArray all = Data["charts"]!.AsArray();
        Markup("<div class=\"charts\">");
        foreach (Chart chart in charts)
        {
            Markup($"<div data-chart=\"{all.Count}\"></div>");
            all.Add(
                new JsonObject
                {
                    ["x"] = chart.XLabel,
                    ["y"] = chart.YLabel,
                    ["names"] = JsonText.Texts(chart.XNames ?? []),
                    ["series"] = JsonText.List(
                        chart.Series.Select(series => Trace(series.Name, series.Points, series.Style.ToString()))
                    ),
                }
            );
        }

        return Markup("</div>");
    }

    /// <summary>The fixed range of a panel's axis, in the unit of its tags; null for none.</summary>
    public static JsonArray? RangeOf(Simulation.TrendPanel? panel) =>
        panel?.Range is var (low, high)
            ? new JsonArray(panel.Tags[0].Unit.FromSi(low), panel.Tags[0].Unit.FromSi(high))
            : null;

    public static JsonObject Trace(string name, IReadOnlyList<(double X, double Y)> points, string style) =>
        new()
        {
            ["name"] = name,
            ["style"] = style,
            ["x"] = Numbers(points.Select(point => point.X)),
            ["y"] = Numbers(points.Select(point => point.Y)),
        };

    // JSON's default encoder escapes <, so no text can end the script that holds it.
    public void Save(string path) =>
        AtomicFile.Write(
            path,
            $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data: blob:">
            <title>{Encoded(title)}</title>
            <style>{Asset("page.css")}</style>
            </head>
            <body class="report">
            <header><h1>{Encoded(title)}</h1><p>{Encoded(subtitle)}</p>
            <nav>{string.Join(
                ' ',
                _headings.Select((heading, index) => $"<a href=\"#part-{index + 1}\">{Encoded(heading)}</a>")
            )}</nav></header>
            <main>
            {_body}</main>
            <footer>{Signature} {Simulation.Product.Version}. Charts by plotly.js, © Plotly, Inc., under the MIT license.</footer>
            <script id="data" type="application/json">{Data.ToJsonString()}</script>
            <script>{Asset("plotly.js")}</script>
            <script>{Asset("flowsheet.js")}{Asset("trends.js")}{Asset("report.js")}</script>
            </body>
            </html>

            """
        );

    /// <summary>As <see cref="JsonText.Number"/> gives them. A list that is read from text needs no node for each of its many numbers.</summary>
    private static JsonNode Numbers(IEnumerable<double> values)
    {
        List<byte> json = [(byte)'['];
        Span<byte> digits = stackalloc byte[32];
        foreach (double value in values)
        {
            json.AddRange(json.Count > 1 ? ","u8 : []);
            json.AddRange(double.IsFinite(value) ? digits[..TenDigits.Write(value + 0.0, digits)] : "null"u8);
        }

        return JsonNode.Parse([.. json, (byte)']'])!;
    }

    private static string Encoded(string text) => WebUtility.HtmlEncode(text);
}
