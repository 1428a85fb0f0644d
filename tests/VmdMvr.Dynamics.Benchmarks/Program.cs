using VmdMvr.Dynamics.Benchmarks;
using VmdMvr.Dynamics.Benchmarks.Peer;
using VmdMvr.Dynamics.Native;

Dictionary<string, Action<Workspace>> benchmarks = new()
{
    ["short"] = workspace =>
    {
        WorkPrecision.Briefly(Case.Acid, Case.Excited, Case.HeatPump, Case.Seldom);
        new AgainstRelease(workspace, tries: 2).Commands();
    },
    ["release"] = workspace => new AgainstRelease(workspace, tries: 3).Commands(),
    ["errors"] = workspace => new AgainstRelease(workspace, tries: 1).Errors(),
    ["vector"] = workspace => new AgainstRelease(workspace, tries: 1).VectorEnvironment(),
    ["cvode"] = _ => WorkPrecision.AgainstSundials(Case.Acid, Case.Excited, Case.HeatPump),
    ["cvode-industrial"] = _ => WorkPrecision.AgainstSundials(Case.Evaporator),
    ["cvode-held"] = _ => WorkPrecision.AgainstSundials(Case.Seldom, Case.Held),
    ["cvode-year"] = _ => WorkPrecision.Briefly(Case.Year),
    ["exports"] = workspace => WorkPrecision.AgainstExports(workspace, Case.Acid, Case.Seldom, Case.Held),
    ["intake"] = Intake.Run,
    ["speed"] = _ => WholeRuns.Speed(),
    ["hosts"] = WholeRuns.Hosts,
    ["scaling"] = WholeRuns.Scaling,
    ["long-runs"] = LongRuns.Run,
    ["datasets"] = Datasets.Speed,
    ["stress"] = Datasets.Stress,
    ["python"] = FromPython.Speed,
    ["reload"] = FromPython.Reload,
};

if (args.Except(benchmarks.Keys).Any())
{
    Console.Error.WriteLine($"Name any of: {string.Join(", ", benchmarks.Keys)}. With no name, all run.");
    return 2;
}

// As in the tool.
AvxCompiler.ReplaceJit();
using Workspace workspace = new();
foreach (string name in args.Length > 0 ? args : [.. benchmarks.Keys.Except(["short"])])
{
    Console.WriteLine($"\n## {name}\n");
    benchmarks[name](workspace);
}

return 0;
