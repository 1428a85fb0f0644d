using System.Reflection;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Scenarios;
using VmdMvr.Dynamics.Scenarios.Quantities;

namespace VmdMvr.Dynamics.Tests.Scenarios;

public class QuantityTests
{
    private static readonly UnitOfMeasure[] All =
    [
        .. typeof(Units)
            .GetFields(BindingFlags.Public | BindingFlags.Static)
            .Select(field => (UnitOfMeasure)field.GetValue(null)!),
    ];

    [Theory]
    [InlineData(
        "degC",
        80,
        "80 °C",
        "80°C",
        "80 degC",
        "80 deg C",
        "80 ℃",
        "80\u00a0ºC",
        "353.15 K",
        "176 degF",
        "8e1 C"
    )]
    [InlineData("K", 0.5, "0.5 K", "0.5 degC", "0.9 °F")]
    [InlineData(
        "kPa",
        45,
        "450 mbar",
        "0.45 bar",
        "0.45 bara",
        "0.45 bar(a)",
        "45 kpa",
        "45000 Pa",
        ".045 MPa",
        "+45kPa abs"
    )]
    [InlineData("m3/h", 21, "21 m3/h", "21 m³/h", "21 m^3/hr", "21000 L/h", "350 l/min", "21 m3 h-1", "21 m³·h⁻¹")]
    [InlineData(
        "kg/(m2 h)",
        1.7,
        "1.7 kg/(m2 h)",
        "1.7 kg/m2/h",
        "1.7 kg/m²h",
        "1.7 kg/(m²·h)",
        "1.7 kg m-2 h-1",
        "40.8 kg/m2 d"
    )]
    [InlineData("m2 K/W", 2e-4, "2e-4 m2 K/W", "0.0002 m²K/W", "0.2 m2.K/kW", "2E-4 (m2 K)/W", "2e-4 m2 °C/W")]
    [InlineData("%", 5, "5 %", "5%", "5 wt%", "5 wt.%", "5 % w/w", "50 g/kg", "50000 ppm")]
    [InlineData("s", 172_800, "2 d", "2 days", "48 h", "48 Hours", "2880 min")]
    [InlineData("uS/cm", 94, "94 µS/cm", "0.094 mS/cm", "9.4 mS/m")]
    [InlineData("Hz", 40, "40 Hz", "40 hz", "40 1/s")]
    public void Spellings_of_one_quantity_agree(string unit, double expected, params string[] spellings) =>
        Assert.All(spellings, text =>
            Near.Relative(expected, Unit(unit).FromSi(QuantityParser.Parse(text, Unit(unit), default).Value), 1e-12)
        );

    [Theory]
    [InlineData("-0.08 MPag")]
    [InlineData("−0.8 barg")]
    [InlineData("-80 kPa(g)")]
    [InlineData("-800 mbar gauge")]
    public void A_gauge_pressure_is_marked(string text)
    {
        Quantity quantity = QuantityParser.Parse(text, Units.Kilopascal, default);
        Assert.True(quantity.IsGauge);
        Near.Relative(-80_000, quantity.Value, 1e-12);
    }

    [Theory]
    [InlineData("degC", "80", "has no unit")]
    [InlineData("%", "0.05", "has no unit")]
    [InlineData("degC", "80 kg", "right kind")]
    [InlineData("degC", "-5 K", "absolute zero")]
    [InlineData("kPa", "-0.08 MPa", "negative absolute pressure")]
    [InlineData("kPa", "1 mpa", "unknown unit")]
    [InlineData("m3/h", "27 Nm3/h", "unknown unit")]
    [InlineData("kg", "0.5 Mg", "unknown unit")]
    [InlineData("kg", "1,500 kg", "comma")]
    [InlineData("kg", "1 500 kg", "separator")]
    [InlineData("kg", "1e999 kg", "not a number")]
    [InlineData("kg", "NaN kg", "not a number")]
    [InlineData("kg/h", "5 kg/", "unknown unit")]
    [InlineData("s", "1 h 30 min", "one number")]
    public void Nothing_is_guessed(string unit, string text, string cause) =>
        Assert.Contains(
            cause,
            Assert.Throws<InputException>(() => QuantityParser.Parse(text, Unit(unit), default)).Message
        );

    [Fact]
    public void Every_unit_of_the_tags_reads_as_it_is_declared() => Assert.All(All, unit =>
        {
            Measure measure = UnitParser.Parse(unit.Symbol)!.Value;
            Near.Relative(unit.Scale, measure.Scale, 1e-14);
            Assert.Equal(unit.Offset, measure.Zero);
        });

    private static UnitOfMeasure Unit(string symbol) => All.First(unit => unit.Symbol == symbol);
}
