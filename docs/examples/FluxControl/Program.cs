using FluxControl;
using VmdMvr.Dynamics.Scenarios;
using VmdMvr.Dynamics.Simulation;

Scenario scenario = Scenario.Load(args.FirstOrDefault() ?? "acid-point");
RunResult result = new DirectHost().Run(scenario.CreateSimulator([], new FluxController(target: 2)));

Console.WriteLine(
    $"{result.Status}: {scenario.Plant["membrane.flux"].Shown:0.000} kg/(m2 h) at {scenario.Plant["compressor.frequency"].Shown:0.0} Hz"
);
