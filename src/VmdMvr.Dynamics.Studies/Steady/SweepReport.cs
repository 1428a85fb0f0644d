using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Results;
using VmdMvr.Dynamics.Results.Plots;

namespace VmdMvr.Dynamics.Studies.Steady;

/// <summary>Keeps the points of a sweep, and writes them as <c>steady.csv</c> and <c>steady.png</c>.</summary>
public sealed class SweepReport(Sweep sweep)
{
    private readonly List<Dictionary<string, double>> _points = [];

    /// <summary>The tags worth a look: the plant's key figures, or else its power.</summary>
    public IReadOnlyList<Tag> Figures =>
        sweep.Nominal.KeyFigures.Count > 0 ? sweep.Nominal.KeyFigures : [sweep.Nominal.Plant["plant.power"]];

    /// <summary>For each point found, every tag's value in SI units.</summary>
    public IReadOnlyList<IReadOnlyDictionary<string, double>> Points => _points;

    public void Add(SteadyPoint point) =>
        _points.Add(point.Scenario.Plant.Tags.ToDictionary(tag => tag.Name, tag => tag.Value));

    /// <summary>The columns of the time series, then any swept tag that is not among them.</summary>
    public void WriteTable(string path)
    {
        Tag[] columns = [.. sweep.Nominal.Recording.Tags.Union(sweep.Swept)];
        CsvFiles.Write(
            path,
            columns.Select(CsvFiles.Header),
            _points.Select(point => columns.Select(object? (tag) => tag.Unit.FromSi(point[tag.Name])))
        );
    }

    /// <summary>Each figure against the last swept tag, with a line for each combination of the others.</summary>
    public void SavePlot(string path)
    {
        Tag across = sweep.Swept[^1];
        var lines = _points
            .GroupBy(point =>
                string.Join(", ", sweep.Swept.SkipLast(1).Select(tag => $"{tag.Name} = {tag.Format(point[tag.Name])}"))
            )
            .ToList();
        Charts.Save(
            path,
            $"Steady states: {sweep.Nominal.Title}",
            [
                .. Figures.Select(figure => new Chart(
                    CsvFiles.Header(across),
                    CsvFiles.Header(figure),
                    [
                        .. lines.Select(line => new Series(
                            line.Key,
                            [
                                .. line.Select(point =>
                                        (across.Unit.FromSi(point[across.Name]), figure.Unit.FromSi(point[figure.Name]))
                                    )
                                    .Order(),
                            ],
                            across.Choices.Count > 0 ? SeriesStyle.Markers : SeriesStyle.MarkedLine
                        )),
                    ],
                    across.Choices
                )),
            ]
        );
    }
}
