using OwnEquipment;
using VmdMvr.Dynamics.Equipment;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Scenarios;
using VmdMvr.Dynamics.Simulation;

EquipmentCatalog catalog = BuiltInEquipment.Catalog.With<Jacket>("jacket");
Scenario scenario = Scenario.Load(args.FirstOrDefault() ?? "warm-up.yaml", new Overrides { Catalog = catalog });
RunResult result = new DirectHost().Run(scenario.CreateSimulator([]));

Console.WriteLine($"{result.Status}: the tank is at {scenario.Plant["tank.temperature"].Shown:0.00} degC");
