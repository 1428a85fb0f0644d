using System.Diagnostics;
using System.Globalization;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Scenarios;
using VmdMvr.Dynamics.Simulation;

namespace VmdMvr.Dynamics.Benchmarks;

/// <summary>The Python package against the same work in C#. It needs a <c>python</c> on the PATH that has vmdmvr and FMPy.</summary>
internal static class FromPython
{
    public static void Speed(Workspace workspace)
    {
        string scenario = workspace.PathOf(workspace.Write("hour.yaml", Case.Started("vmd-mvr-acid", "1 h")));
        (double own, double python) = (Enumerable.Range(0, 3).Min(_ => Step(scenario)), Python("step", scenario));
        Console.WriteLine(
            $"a step: C# {1e6 * own:0.0} us, Python {1e6 * python:0.0} us, {1e6 * (python - own):0.0} us more"
        );

        string dataset = workspace.Write(
            "hours.yaml",
            "scenario: hour.yaml\nepisodes: 128\nrecord: { every: 10 s, tags: [membrane.flux] }\n"
                + "excite: { compressor.frequency: { aprbs: [30 Hz, 45 Hz], hold: 10 s, from: 15 min } }"
        );
        (own, python) = (workspace.Tool("dataset", dataset).Seconds, Python("vector", scenario));
        Console.WriteLine(
            $"128 episodes: dataset {own:0.0} s, vector environment {python:0.0} s, {own / python:0%} of its speed"
        );
    }

    public static void Reload(Workspace workspace)
    {
        workspace.Tool("fmu", "acid-point", "--out", "plant.fmu");
        Python("reload", workspace.PathOf("plant.fmu"));
    }

    private static double Step(string scenario)
    {
        Stepper stepper = Scenario.Load(scenario).CreateStepper();
        Tag[] tags = Array.ConvertAll(
            ["temperature_loop.setpoint", "membrane.flux", "tank.temperature", "plant.power"],
            name => stepper.Plant[name]
        );
        stepper.Step(1200);
        return Enumerable
            .Range(0, 20)
            .Min(_ =>
            {
                Stopwatch watch = Stopwatch.StartNew();
                double sum = 0;
                for (int step = 0; step < 1000; step++)
                {
                    stepper.Set(tags[0], 80);
                    stepper.Step();
                    sum += stepper.Get(tags[1]) + stepper.Get(tags[2]) + stepper.Get(tags[3]);
                }

                return double.IsFinite(sum)
                    ? watch.Elapsed.TotalSeconds / 1000
                    : throw new InvalidOperationException("The run has failed.");
            });
    }

    private static double Python(string benchmark, string file)
    {
        using Process python = Process.Start(
            new ProcessStartInfo(
                "python",
                [Path.Combine(AppContext.BaseDirectory, "python_benchmarks.py"), benchmark, file]
            )
            {
                RedirectStandardOutput = true,
            }
        )!;
        return double.Parse(python.StandardOutput.ReadToEnd(), CultureInfo.InvariantCulture);
    }
}
