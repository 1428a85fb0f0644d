using VmdMvr.Dynamics.Scenarios;
using VmdMvr.Dynamics.Scenarios.Yaml;

namespace VmdMvr.Dynamics.Tests.Scenarios;

/// <summary>The tank is at 80 degC and holds 500 kg, in a room at 25 degC and 101.325 kPa.</summary>
public class ExpressionTests
{
    private const string Plant =
        "plant: vmd-mvr-acid\nduration: 1 s\nparameters: { tank.initial_temperature: 80 degC }";

    [Theory]
    [InlineData("2 + 3 * 4 ^ 2 / 8 - -1", "-", 9)]
    [InlineData("-2 ^ 2 + 2 ^ -1", "-", -3.5)]
    [InlineData("(1 m - 4 m) ^ 3", "m3", -27)]
    [InlineData("sqrt(8 m) * sqrt(2 m)", "m", 4)]
    [InlineData("(27 m3) ^ (1 / 3)", "m", 3)]
    [InlineData("2 ^ (tank.mass / 100 kg)", "-", 32)]
    [InlineData("2 kg/d", "kg/h", 2.0 / 24)]
    [InlineData("2 kg / d", "kg/m", 0.5)]
    [InlineData("8/d", "1/m", 2)]
    [InlineData("8/h", "1/min", 8.0 / 60)]
    [InlineData("2 kg*tank.mass/d", "kg2/m", 250)]
    [InlineData("10 kg / min(d, 5 m)", "kg/m", 2.5)]
    [InlineData("3 m^2 + 1 m2", "m2", 4)]
    [InlineData("1.8 kg/(m2 h) * 2 m2", "kg/h", 3.6)]
    [InlineData("50 % * tank.mass", "t", 0.25)]
    [InlineData("max(tank.mass - 1 t, 0)", "kg", 0)]
    [InlineData("min(3 kg, 2000 g, 1 t) + abs(-1 kg)", "kg", 3)]
    [InlineData("log(exp(2)) + tanh(0)", "-", 2)]
    [InlineData("if(tank.mass > 1 t or vacuum_pump.on, log(-1), 7)", "-", 7)]
    [InlineData("if(temperature_loop.mode == manual, 1 kW, 2 kW)", "W", 1000)]
    [InlineData("(1 - vacuum_pump.on) * 3 kW", "kW", 3)]
    [InlineData("table(tank.temperature, 20 degC, 1 kW, 70 degC, 2 kW, 90 degC, 4 kW)", "kW", 3)]
    [InlineData("table(tank.mass, 0 kg, 1, 100 kg, 2) + table(tank.mass, 1 t, 10, 2 t, 20)", "-", 12)]
    [InlineData("8.314 J/(mol K) * tank.temperature", "kJ/kmol", 8.314 * 353.15)]
    [InlineData("10 W/K * (tank.temperature - 25 degC)", "W", 550)]
    [InlineData("10 W/K * (212 degF - tank.temperature)", "W", 200)]
    [InlineData("tank.temperature - 25 degC", "K", 55)]
    [InlineData("tank.temperature - 2 degC", "degC", 78)]
    [InlineData("tank.temperature + 9 degF", "degC", 85)]
    [InlineData("2 degC + tank.temperature", "degF", 179.6)]
    [InlineData("20 degC + 0.5 * (tank.temperature - 60 degC)", "degC", 30)]
    [InlineData("(tank.temperature + 20 degC) / 2", "degC", 50)]
    [InlineData("max(tank.temperature - 2 degC, 50 degC)", "degC", 78)]
    [InlineData("0.5 degC/min * 4 min", "K", 2)]
    [InlineData("tank.temperature + if(tank.mass > 1 kg, 5 degC, 2 degC)", "degC", 85)]
    [InlineData("tank.temperature - max(5 degC, min(8 degC, 9 degC))", "degC", 72)]
    [InlineData("tank.temperature + table(tank.mass, 0 kg, 0 degC, 1 t, 10 degC)", "degC", 85)]
    [InlineData("1 W/K * (tank.temperature - if(tank.mass > 1 kg, 5 degC, 2 degC))", "W", 75)]
    [InlineData("(tank.temperature + tank.temperature + ambient.temperature + ambient.temperature) / 4", "degC", 52.5)]
    [InlineData("tank.temperature + tank.temperature - ambient.temperature", "degC", 135)]
    [InlineData("ambient.temperature - tank.temperature - ambient.temperature + tank.temperature", "K", 0)]
    [InlineData("pi * (2 m) ^ 2", "m2", 4 * Math.PI)]
    [InlineData("(ambient.pressure - -0.5 barg) / 1 kPa", "-", 50)]
    public void A_signal_has_its_value(string expression, string unit, double expected) =>
        Near.Absolute(expected, Signal(expression, unit), 1e-9 * (1 + Math.Abs(expected)));

    /// <summary>IAPWS-95, and the CRC tables for 10 % sulfuric acid at 20 degC.</summary>
    [Theory]
    [InlineData("saturation_pressure(tank.temperature)", "kPa", 47.414, 0.02)]
    [InlineData("saturation_temperature(101.325 kPa)", "degC", 99.974, 0.02)]
    [InlineData("saturation_temperature(0 barg)", "degC", 99.974, 0.02)]
    [InlineData("latent_heat(60 degC)", "kJ/kg", 2357.7, 2)]
    [InlineData("density(20 degC, 10 %)", "kg/m3", 1066.1, 2)]
    [InlineData("specific_heat(20 degC, 0 %)", "kJ/(kg K)", 4.184, 0.01)]
    [InlineData("vapor_pressure(25 degC, 10 %) / saturation_pressure(25 degC)", "-", 0.956, 0.003)]
    public void A_property_has_its_published_value(string expression, string unit, double expected, double band) =>
        Near.Absolute(expected, Signal(expression, unit), band);

    [Theory]
    [InlineData("tank.mass + 1 kW", "kg", "'tank.mass' is in kg and '1 kW' is in W")]
    [InlineData("tank.mass / 1 h", "kW", "is in kg/s, and own.x is in W")]
    [InlineData("tank.mass + 1", "kg", "'1' has no unit")]
    [InlineData("exp(tank.mass)", "-", "that argument of exp has no unit")]
    [InlineData("tank.mass ^ tank.level", "-", "its exponent must be a number")]
    [InlineData("2 ^ 3 ^ 2", "-", "a power of a power in brackets")]
    [InlineData("3 m^0.5", "-", "unknown unit 'm^0.5'")]
    [InlineData("3 kgs", "kg", "unknown unit 'kgs'")]
    [InlineData("2 kg / h", "kg/h", "if it is a unit, write it with no space")]
    [InlineData("ln(2)", "-", "write log")]
    [InlineData("sqrt(1, 2)", "-", "has 2 arguments")]
    [InlineData("1,5 kg", "kg", "decimal point")]
    [InlineData("(1 + 2", "-", "needs ')'")]
    [InlineData("1 +", "-", "needs a value at its end")]
    [InlineData("1 < 2 < 3", "-", "compare two values at a time")]
    [InlineData("2 * (tank.mass > 1 kg)", "-", "is a condition, and a value belongs here")]
    [InlineData("if(tank.mass, 1, 2)", "-", "the condition needs")]
    [InlineData("table(tank.mass, 2 kg, 1, 1 kg, 2)", "-", "do not rise at '1 kg'")]
    [InlineData("10 W/K * 5 degC", "W", "in K")]
    [InlineData("2 degC / 1 min", "K/min", "in K")]
    [InlineData("10 W/K * (tank.temperature + 5 degC)", "W", "in K")]
    [InlineData("tank.temperature + 5 degC - ambient.temperature", "K", "in K")]
    [InlineData("tank.temperature - ambient.temperature - 5 degC", "K", "in K")]
    [InlineData("tank.temperature - ambient.temperature", "degC", "in K")]
    [InlineData("tank.temperature - ambient.temperature > 10 degC", "-", "in K")]
    [InlineData("tank.temperature", "barg", "gauge")]
    [InlineData("tank.temperature + ambient.temperature", "degC", "in K")]
    [InlineData("tank.temperature + ambient.temperature + 1 K", "degC", "in K")]
    [InlineData("tank.temperature + min(5 degC, ambient.temperature)", "degC", "in K")]
    [InlineData("tank.temperature > ambient.temperature + ambient.temperature", "-", "in K")]
    [InlineData("1 W/K * (tank.temperature - ambient.temperature - ambient.temperature)", "W", "in K")]
    [InlineData("1 W/K * min(5 degC, 8 degC)", "W", "in K")]
    [InlineData("tank.temperature - 10 degC > 300 K", "-", "in K")]
    [InlineData("0.1 barg + 0.1 barg > ambient.pressure", "-", "kPa")]
    [InlineData("ambient.pressure + 0.5 barg", "kPa", "kPa")]
    [InlineData("tank.mass", "-", "give the signal a unit, like { unit: kg")]
    public void A_mistake_is_refused_with_its_line_and_cause(string expression, string unit, string words)
    {
        Mistake mistake = Assert.Single(Assert.Throws<InputException>(() => Signal(expression, unit)).Mistakes);
        Assert.Equal(4, mistake.Where.Line);
        Assert.Contains(words, mistake.ToString());
    }

    [Theory]
    [InlineData("tank.mass = 0.5 t && tank.mass <> 1 t || false")]
    [InlineData("NOT vacuum_pump.on AND tank.mass ≥ 500 kg")]
    [InlineData("tank.temperature > ambient.temperature + 54 degC")]
    [InlineData("tank.temperature - 56 degC < ambient.temperature")]
    [InlineData("tank.temperature - 25 degC > 54 K")]
    [InlineData("79 degC < tank.temperature")]
    [InlineData(
        "membrane.permeate_pressure > -0.01 bar (g) and membrane.permeate_pressure < ambient.pressure + 0.01 barg"
    )]
    [InlineData("membrane.flux < 1 kg / m2 h and condenser.fouling_resistance < 1e-4 m2 K/W")]
    [InlineData("(tank.mass_fraction > 4 % w/w) and compressor.pressure_ratio < 1.1 -")]
    [InlineData("membrane.geometry != hollow fiber and cleaning.step < drain and vacuum_pump.on == 0")]
    [InlineData("tank.mass/tank.capacity>0.6 and time<1 s")]
    [InlineData("not plant.energy / distillate.total > 0 kWh/t")]
    [InlineData("tank.mass / plant.power > 1 kg/kW")]
    public void A_condition_holds(string condition)
    {
        TestRun run = TestRun.Of(
            $"{Plant}\nexpect: [{{ at: 0 s, that: '{condition}' }}, {{ at: 0 s, that: 'not ({condition})' }}]"
        );
        Assert.Equal([true, false], run.Scenario.Expectations.Select(expectation => expectation.Passed));
    }

    [Fact]
    public void An_expression_at_each_limit_is_read_on_a_small_stack_and_one_past_it_is_refused()
    {
        static string Nested(int depth) =>
            $"{string.Concat(Enumerable.Repeat("max(0, 1 * ", depth))}1{new string(')', depth)}";
        static string Chain(int terms) => string.Join(" + ", Enumerable.Repeat("1", terms));
        double[] values = [];
        Thread small = new(() => values = [Signal(Nested(100), "-"), Signal(Chain(201), "-")], maxStackSize: 1 << 20);
        small.Start();
        small.Join();
        Assert.Equal([1, 201], values);
        Assert.Contains("more than 100 deep", Assert.Throws<InputException>(() => Signal(Nested(101), "-")).Message);
        Assert.Contains(
            "more than 200 operations",
            Assert.Throws<InputException>(() => Signal(Chain(202), "-")).Message
        );
        Assert.Contains(
            "more than 200 operations",
            Assert.Throws<InputException>(() => Signal($"{new string('-', 3900)}1", "-")).Message
        );
        Assert.Contains(
            "longer than 4,000",
            Assert.Throws<InputException>(() => Signal(Chain(1_000_000), "-")).Message
        );
    }

    [Theory]
    [InlineData("40 Hz", "+4e1")]
    [InlineData("compressor.normal_frequency", "compressor.normal_frequency+0e0")]
    [InlineData("compressor.frequency - 3 Hz", "compressor.frequency-3e0")]
    [InlineData("2 * compressor.frequency", "2 * compressor.frequency")]
    public void A_value_keeps_the_form_by_which_released_snapshots_know_it(string value, string signature)
    {
        Scenario scenario = TestRun.Load(Plant);
        Assert.Equal(
            signature,
            scenario.Tags.ReadSetting(scenario.Plant["compressor.frequency"], new YamlText(default, value)).Signature
        );
    }

    private static double Signal(string expression, string unit) =>
        TestRun
            .Of(
                $"{Plant}\nequations: {{ own: {{ parameters: {{ d: 4 m }}, signals: {{ x: {{ unit: '{unit}', value: '{expression}' }} }} }} }}"
            )
            .At("own.x", 0);
}
