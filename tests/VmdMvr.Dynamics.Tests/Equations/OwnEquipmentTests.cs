using System.Text.RegularExpressions;
using OwnEquipment;
using VmdMvr.Dynamics.Equipment;
using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Scenarios;

namespace VmdMvr.Dynamics.Tests.Equations;

/// <summary>The example's project sees only what is public.</summary>
public sealed class OwnEquipmentTests
{
    private const string Example = "docs/examples/OwnEquipment";

    private static readonly string Page = Repository.Read("docs/add-equipment.md");

    [Fact]
    public void The_jacket_is_the_same_in_YAML_and_in_CSharp()
    {
        Overrides withJacket = new() { Catalog = BuiltInEquipment.Catalog.With<Jacket>("jacket") };
        TestRun compiled = TestRun.Of(
            Scenario.Load(Path.Combine(Repository.Root, Example, "warm-up.yaml"), withJacket)
        );
        TestRun typed = TestRun.OfPlant(
            Block("yaml"),
            "duration: 1 h\ntimeline: [{ at: 0 s, set: { jacket.power: 4 kW } }]"
        );

        Assert.All(["tank.temperature", "jacket.temperature", "jacket.duty", "plant.energy"], tag =>
            Near.Relative(typed.At(tag, 3600), compiled.At(tag, 3600), 1e-5, tag)
        );
        Near.Relative(4, compiled.At("plant.energy", 3600), 1e-12);

        // Long after the start, the metal warms as fast as the liquid, and takes 20 of 468.8 kJ/K of the net power.
        double netPower = 4 - (0.015 * (compiled.At("tank.temperature", 3600) - 25));
        Near.Relative(4 - (netPower * 20 / 468.8), compiled.At("jacket.duty", 3600), 1e-3);
        compiled.AssertJacobianIsExact();
    }

    [Fact]
    public void The_page_shows_the_compiled_class_and_both_are_under_40_lines()
    {
        Assert.Equal(Repository.Read($"{Example}/Jacket.cs"), Block("csharp"));
        Assert.All([Block("yaml"), Block("csharp")], block => Assert.InRange(block.Split('\n').Length, 10, 39));
    }

    [Fact]
    public void A_kind_is_known_only_where_it_is_registered()
    {
        Assert.Contains(
            "there is no kind of equipment 'jacket'",
            Assert
                .Throws<InputException>(() => Scenario.Load(Path.Combine(Repository.Root, Example, "warm-up.yaml")))
                .Message
        );
        Assert.Throws<ArgumentException>(() => BuiltInEquipment.Catalog.With<Jacket>("heater"));
    }

    [Fact]
    public void A_kind_that_declares_a_tag_only_for_some_values_is_told_so()
    {
        using Scratch scratch = new();
        scratch.Write("p.yaml", "solution: sodium_chloride\nunits: { odd: { kind: fickle, estimated: { cells: 2 } } }");
        Overrides withFickle = new() { Catalog = BuiltInEquipment.Catalog.With<Fickle>("fickle") };
        string scenario = scratch.Write("s.yaml", "plant: p.yaml\nduration: 1 s");
        Assert.Contains(
            "Fickle declares 'cell2' only for some values",
            Assert.Throws<InvalidOperationException>(() => Scenario.Load(scenario, withFickle)).Message
        );
    }

    private static string Block(string language) =>
        Regex.Match(Page, $"(?s)```{language}[^\n]*\n(.*?)```").Groups[1].Value;

    private sealed class Fickle : Apparatus
    {
        protected internal override void Define(UnitBuilder unit)
        {
            foreach (int number in Enumerable.Range(1, unit.CellCount("cells", 1, 9, "")))
            {
                unit.Signal($"cell{number}", Units.None, (Expr)number, "");
            }
        }
    }
}
