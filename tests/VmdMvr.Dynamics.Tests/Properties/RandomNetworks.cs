using CsCheck;

namespace VmdMvr.Dynamics.Tests.Properties;

/// <summary>Plant files of vessels and junctions, joined at random by lines and pumps with any parts in them.</summary>
internal static class RandomNetworks
{
    public static Gen<string> Any { get; } = Gen.Int.Select(seed => new Network(new Random(seed)).Write());

    private sealed class Network(Random random)
    {
        private readonly List<string> _units = [];
        private readonly List<string> _ends = [];
        private readonly List<string> _starts = [];
        private readonly List<string> _stops = [];
        private readonly Stack<string> _openSides = [];

        // From a laboratory rig to a plant. Its parts are within a factor of ten of this flow, in m3/h.
        private readonly double _flow = Math.Pow(10, (3 * random.NextDouble()) - 1);

        public string Write()
        {
            Add("receiver", "distillate", "", "");
            Add("gas_space", "vapor", "drain: distillate", $"volume: {Around(0.02 * _flow)} m3");
            Add("vacuum_pump", "ejector", "from: vapor", $"capacity: {Around(5 * _flow)} m3/h, rated_power: 1 kW");
            Drive("ejector.on", "true", "false");
            Repeat(1, 3, AddVessel);
            Repeat(0, 3, AddJunction);
            Repeat(1, 6, AddLine);
            while (_openSides.Count > 0)
            {
                AddLine();
            }

            return $$"""
                solution: {{OneOf("sodium_chloride", "sulfuric_acid", "ammonium_sulfate")}}
                units:
                {{string.Join('\n', _units)}}
                interlocks:
                  emergency_stop: { holds: { {{string.Join(", ", _stops)}} } }
                procedures:
                  startup: [{ set: { {{string.Join(", ", _starts)}} } }]
                """;
        }

        private void AddVessel()
        {
            string name = NewName("vessel");
            double capacity = Around(100 * _flow);
            string elevation = random.Next(5) > 0 ? $", elevation: {random.Next(13)} m" : "";
            string values =
                $"capacity: {capacity} kg, initial_mass: {OneOf(0, 0.1, 0.5, 0.5, 0.9) * capacity:G4} kg, "
                + $"initial_temperature: {random.Next(10, 100)} degC, initial_mass_fraction: {random.Next(21)} %{elevation}";
            if (random.Next(3) > 0)
            {
                Add("tank", name, "", values);
            }
            else
            {
                Add("flash_vessel", name, "vapor: vapor", $"{values}, surface: {Around(0.1 * _flow)} m2");
            }

            _ends.Add(name);
            if (random.Next(2) == 0)
            {
                string heater = NewName("heater");
                if (random.Next(3) == 0)
                {
                    Add(
                        "steam_supply",
                        heater,
                        $"heats: {name}",
                        $"capacity: {Around(15 * _flow)} kg/h, conductance: {Around(0.3 * _flow)} kW/K"
                    );
                    Drive($"{heater}.opening", "100 %", "0 %");
                    return;
                }

                Add(
                    "heater",
                    heater,
                    $"heats: {name}",
                    $"rated_power: {Around(10 * _flow)} kW, covered_above: {0.05 * capacity:G4} kg"
                );
                Drive($"{heater}.duty", "100 %", "0 %");
            }
        }

        private void AddJunction()
        {
            _ends.Add(NewName("junction"));
            Add("junction", _ends[^1], "", $"elevation: {OneOf(0, 0, 5, 15)} m");
        }

        private void AddLine()
        {
            List<string> parts = [];
            Repeat(0, 3, () => parts.Add(AddPart()));
            string through = parts.Count > 0 ? $"through: [{string.Join(", ", parts)}]" : "";
            string ports = $"from: {OneOf([.. _ends])}, to: {OneOf([.. _ends])}, {through}";
            string name = NewName("line");
            switch (random.Next(7))
            {
                case < 3:
                    Add("line", name, ports, "");
                    break;
                case < 6:
                    string curve =
                        $"rated_flow: {Around(_flow)} m3/h, rated_head: {Around(15)} m, piping_head: {OneOf(0, 2, 10)} m";
                    Add("pump", name, ports, $"{curve}, non_return_valve: {OneOf("fitted", "omitted")}");
                    Drive($"{name}.speed", "100 %", "0 %");
                    break;
                default:
                    Add("cooling_water", name, through, $"supply_flow: {Around(_flow)} m3/h, on: true");
                    break;
            }
        }

        private string AddPart()
        {
            string name = NewName("part");
            string channels =
                $"area: {Around(_flow)} m2, liquid_volume: {Around(3 * _flow)} L, channel_diameter: 10 mm, flow_area: {Around(3 * _flow)} cm2";
            if (_openSides.TryPop(out string? side))
            {
                return side;
            }

            switch (random.Next(10))
            {
                case 9:
                    Add(
                        "heat_exchanger",
                        name,
                        "",
                        $"conductance: {Around(3 * _flow)} kW/K, hot_rated_flow: {Around(_flow)} m3/h, cells: 2"
                    );
                    _openSides.Push($"{name}.cold");
                    return $"{name}.hot";
                case < 3:
                    string valve =
                        $"kv: {Around(_flow)} m3/h, opening: {OneOf(0, 30, 100, 100)} %, fails: {OneOf("in_place", "closed", "open")}";
                    Add("control_valve", name, "", $"{valve}, characteristic: {OneOf("linear", "equal_percentage")}");
                    break;
                case < 6:
                    Add(
                        "pipe",
                        name,
                        "",
                        $"length: {Around(10)} m, diameter: {Around(20 * Math.Sqrt(_flow))} mm, cells: 3"
                    );
                    break;
                case 6:
                    Add("check_valve", name, "", "");
                    break;
                case 7:
                    Add("condenser", name, "shell: vapor", $"{channels}, wall_heat_capacity: {Around(5 * _flow)} kJ/K");
                    break;
                default:
                    Add("membrane_module", name, "permeate: vapor", $"{channels}, thickness: 100 um, cells: 2");
                    break;
            }

            return name;
        }

        private void Add(string kind, string name, string ports, string values) =>
            _units.Add($"  {name}: {{ kind: {kind}, connect: {{ {ports} }}, estimated: {{ {values} }} }}");

        private void Drive(string input, string running, string stopped)
        {
            _starts.Add($"{input}: {running}");
            _stops.Add($"{input}: {stopped}");
        }

        private void Repeat(int least, int most, Action add)
        {
            for (int left = random.Next(least, most + 1); left > 0; left--)
            {
                add();
            }
        }

        private string NewName(string word) => $"{word}{_units.Count}";

        private T OneOf<T>(params T[] choices) => choices[random.Next(choices.Length)];

        /// <summary>Within a factor of about three, in three digits.</summary>
        private double Around(double value) =>
            double.Parse(
                $"{value * Math.Pow(10, random.NextDouble() - 0.5):G3}",
                System.Globalization.CultureInfo.CurrentCulture
            );
    }
}
