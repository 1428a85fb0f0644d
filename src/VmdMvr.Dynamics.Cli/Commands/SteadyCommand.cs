using System.CommandLine;
using System.Diagnostics;
using System.Text.RegularExpressions;
using VmdMvr.Dynamics.Results;
using VmdMvr.Dynamics.Scenarios;
using VmdMvr.Dynamics.Studies.Steady;

namespace VmdMvr.Dynamics.Cli;

internal static class SteadyCommand
{
    public static Command Create(Terminal terminal)
    {
        Argument<string> scenario = CommonOptions.Scenario();
        Option<string[]> set = CommonOptions.Set();
        Option<string[]> sweep = new("--sweep")
        {
            HelpName = "TAG=V1,V2,...",
            Description =
                "Values to go through, such as \"compressor.frequency=30,40,50 Hz\". Repeat it for every combination.",
        };
        Option<string> output = CommonOptions.Out("output/<scenario name>");
        Command command = new("steady", "Find where the plant settles with the inputs at the scenario's end held.")
        {
            scenario,
            set,
            sweep,
            output,
        };
        command.SetAction(parsed =>
        {
            Sweep points = new(
                Scenario.FindSource(parsed.GetRequiredValue(scenario)),
                CommonOptions.Assignments(parsed.GetValue(set), "--set"),
                CommonOptions.Assignments(parsed.GetValue(sweep), "--sweep")
            );
            return (int)Run(
                points,
                parsed.GetValue(output) ?? CommonOptions.DefaultDirectory(points.Nominal.Name),
                terminal
            );
        });
        return command;
    }

    /// <summary>The points by their places; after Ctrl-C, those that were found until then.</summary>
    private static SortedDictionary<int, SteadyPoint> Solve(Sweep sweep, Terminal terminal)
    {
        SortedDictionary<int, SteadyPoint> found = [];
        Stopwatch sinceProgress = Stopwatch.StartNew();
        void Keep(int place, SteadyPoint point)
        {
            lock (found)
            {
                found[place] = point;
                if (sinceProgress.Elapsed.TotalSeconds > 3)
                {
                    terminal.Error.WriteLine(
                        FormattableString.Invariant($"{found.Count} of {sweep.Points.Count} points")
                    );
                    sinceProgress.Restart();
                }
            }
        }

        try
        {
            sweep.SolveAll(Keep, terminal.Interrupt);
        }
        catch (OperationCanceledException)
        {
            terminal.Error.WriteLine("vmdmvr: interrupted by the user; the points so far are kept");
        }

        return found;
    }

    private static ExitCode Run(Sweep sweep, string directory, Terminal terminal)
    {
        // The table's columns are the user's choice, but each header is a tag with its unit.
        OwnResults.Require(
            directory,
            ["steady.csv", "steady.png"],
            mark: new Regex(@"^(""?\w+\.\w+ \[[^\]]*\]""?(,|$))+$")
        );
        terminal.Warn(sweep.Nominal.Warnings);
        SweepReport report = new(sweep);
        foreach ((int place, SteadyPoint point) in Solve(sweep, terminal))
        {
            IReadOnlyList<(string Tag, string Value)> values = sweep.Points[place];
            string at =
                values.Count > 0
                    ? $"at {string.Join(", ", values.Select(value => $"{value.Tag} = {value.Value}"))}, "
                    : "";
            if (point.Failure is { } failure)
            {
                terminal.Error.WriteLine(Terminal.Printable($"vmdmvr: {at}{failure}"));
                continue;
            }

            terminal.Warn(point.Remarks.Select(remark => at + remark));
            report.Add(point);
        }

        if (report.Points.Count > 0)
        {
            Write(sweep, report, directory, terminal);
        }

        return report.Points.Count == sweep.Points.Count ? ExitCode.Done
            : terminal.Interrupt.IsCancellationRequested ? ExitCode.Interrupted
            : ExitCode.SimulationFailed;
    }

    private static void Write(Sweep sweep, SweepReport report, string directory, Terminal terminal)
    {
        report.WriteTable(Path.Combine(directory, "steady.csv"));
        File.Delete(Path.Combine(directory, "steady.png"));
        if (sweep.Swept.Count > 0)
        {
            report.SavePlot(Path.Combine(directory, "steady.png"));
        }

        var columns = sweep.Swept.Union(report.Figures).ToList();
        terminal.WriteTable([
            [.. columns.Select(tag => tag.Name)],
            .. report.Points.Select(point => columns.Select(tag => KeyFigures.Shown(tag, point[tag.Name])).ToArray()),
        ]);
        terminal.NameResults(directory, sweep.Swept.Count > 0 ? ["steady.csv", "steady.png"] : ["steady.csv"]);
    }
}
