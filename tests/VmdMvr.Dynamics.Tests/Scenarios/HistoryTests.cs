using System.IO.Compression;
using System.Text;
using VmdMvr.Dynamics.Scenarios;

namespace VmdMvr.Dynamics.Tests.Scenarios;

public sealed class HistoryTests : IDisposable
{
    private const string Blockage = "membrane.blockage";
    private const string Clean = "time [min],membrane.blockage [%]\n0,0\n5,12.5\n10,20\n";

    private readonly Scratch _scratch = new();

    [Theory]
    [InlineData(Clean, "")]
    [InlineData("time [min];membrane.blockage [%]\r\n0;0\r\n5;12,5\r\n10;20\r\n", "")]
    [InlineData("Unit 2\r\r\"TIME (s)\"\tnote\tMembrane Blockage (%)\r0\ta\t0\r\r300\t\t12.5\r600\tb\t20\r", "")]
    [InlineData("t,B\nh,%\n0,0\n0.0833333333333,12.5\n0.1666666666667,20\n", "columns: { b: membrane.blockage }")]
    [InlineData(
        "t,B\n0,0\n5,125000\n10,200000\n",
        "columns: { B: membrane.blockage }, units: { B: ppm }, time_unit: min"
    )]
    [InlineData(
        "when,membrane.blockage [%]\n2026-03-29T01:55:00+01:00,0\n2026-03-29T03:00:00+02:00,12.5\n2026-03-29T01:05:00Z,20\n",
        ""
    )]
    [InlineData(
        "when,membrane.blockage [%]\n25.10.2026 02:55,0\n25.10.2026 02:00,12.5\n25.10.2026 02:05,20\n",
        "time_zone: Europe/Berlin"
    )]
    [InlineData(
        "Date,Time,membrane.blockage [%]\n1/31/2026,11:55 PM,0\n2/1/2026,12:00 AM,12.5\n2/1/2026,12:05 AM,20\n",
        ""
    )]
    [InlineData(
        "when,membrane.blockage [%]\n01/02/2026 23:55,0\n02/02/2026 00:00,12.5\n02/02/2026 00:05,20\n",
        "date_order: day_first"
    )]
    [InlineData(
        "when,membrane.blockage [%]\n05-Jan-26 08:00:00,0\n05-Jan-26 08:05:00,12.5\n05-Jan-26 08:10:00,20\n",
        ""
    )]
    [InlineData("Date,membrane.blockage [%]\n46027.25,0\n46027.2534722,12.5\n46027.2569444,20\n", "")]
    [InlineData("time,membrane.blockage\n0:00:00,0%\n0:05:00,12.5%\n0:10:00,20%\n", "")]
    [InlineData("time [min],membrane.blockage [%]\n10,20\n0,0\n5,12.5\n", "sort: true")]
    [InlineData(
        "Run time [h],Timestamp,membrane.blockage [%]\n100,2026-01-01 00:00 CET,0\n101,2026-01-01 00:05 CET,12.5\n102,2026-01-01 00:10 CET,20\n",
        ""
    )]
    [InlineData(
        "Time,vent.opening [%],Time,membrane.blockage [%]\n08:00,0,08:00,0\n08:01,0,08:05,12.5\n,,08:10,20\n",
        ""
    )]
    [InlineData(
        "Tag,Time,Value\nA,23:55,0\nB,23:55,80\nA,00:00,12.5\nA,00:05,20\n",
        "where: { Tag: A }, columns: { Value: membrane.blockage }, units: { Value: '%' }"
    )]
    [InlineData(
        "Time [s],membrane.blockage [%],Quality\n1767225600,0,Good\n1767225700,0,Bad\n1767225900,12.5,Good\n1767226200,20,Good\n",
        ""
    )]
    [InlineData(
        "Date,Time,membrane.blockage [%]\n26-01-13,23:50,0\n,23:55,12.5\n26-01-14,0:00,20\n",
        "date_order: year_first"
    )]
    [InlineData("Time [min:sec],membrane.blockage [%]\n0:00,0\n5:00,12.5\n10:00,20\n", "")]
    [InlineData("time,membrane.blockage [%]\n0 days 00:00:00,0\n0 days 00:05:00,12.5\n0 days 00:10:00,20\n", "")]
    public void Every_spelling_gives_the_clean_files_values(string table, string keys) =>
        AssertIsClean(Load(Encoding.UTF8.GetBytes(table), keys));

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    [InlineData("windows-1252")]
    public void Every_encoding_keeps_the_degree_sign(string name)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        TestRun run = TestRun.Of(
            Load([.. encoding.GetPreamble(), .. encoding.GetBytes("time [s],ambient.temperature [°F]\n0,50\n600,86\n")])
        );
        Near.Absolute(20, run.At("ambient.temperature", 300), 1e-9);
    }

    [Fact]
    public void A_spreadsheet_is_read_with_its_dates_and_percent_format() =>
        AssertIsClean(
            Load(Workbook([(46027.25, 0), (46027.25 + (5 / 1440.0), 0.125), (46027.25 + (10 / 1440.0), 0.2)]))
        );

    [Fact]
    public void A_percent_sign_that_only_reserves_space_makes_no_percentage() =>
        AssertIsClean(
            Load(
                Workbook(
                    [(46027.25, 0), (46027.25 + (5 / 1440.0), 12.5), (46027.25 + (10 / 1440.0), 20)],
                    format: "0.0_%"
                ),
                "units: { membrane.blockage: '%' }"
            )
        );

    [Fact]
    public void Gaps_are_bridged_and_counted()
    {
        Scenario scenario = Load(
            "time [min],membrane.blockage [%]\n0,0\n1,Bad\n2,#N/A\n3,\n4,-9999\n5,12.5\n10,20\n"u8.ToArray(),
            "missing: [-9999]"
        );
        Assert.Contains("log.csv:3:2: bridged 4 gaps", Assert.Single(scenario.Warnings).ToString());
        AssertIsClean(scenario);
    }

    [Theory]
    [InlineData("when,membrane.blockage [%]\n01/02/2026,0\n02/02/2026,5\n", "log.csv:2:1", "date_order")]
    [InlineData("time [min],membrane.blockage [%]\n0,0\n5,1\n4,2\n", "log.csv:4:1", "sort: true")]
    [InlineData("time [min];membrane.blockage [%]\n0;0\n5;1,500\n", "log.csv:3:2", "decimal:")]
    [InlineData("time,membrane.blockage [%]\n0,0\n5,1\n", "log.csv:1:1", "time_unit")]
    [InlineData("time [min],membrane.blockage\n0,0\n5,1\n", "log.csv:1:2", "units:")]
    [InlineData("time [min],membrane.blockage [%]\n0,0\n5,120\n", "log.csv:3:2", "clip: true")]
    [InlineData("time [min],membrane.blockage [%]\n0,0\n5,12,5\n", "log.csv:3:3", "decimal commas")]
    [InlineData("time [min],Rf\n0,0\n", "log.csv:1:1", "columns")]
    [InlineData("PK\u0003\u0004 and no more", "log.csv", "save it again")]
    [InlineData("Day,Hour,membrane.blockage [%]\n1,0,0\n1,12,5\n2,0,10\n", "log.csv:1:2", "under 'time'")]
    [InlineData("Date,membrane.blockage [%]\n26-01-13,0\n26-01-14,5\n", "log.csv:2:1", "year_first")]
    [InlineData("Tag,Time,membrane.blockage [%]\nA,08:00,0\nB,08:00,80\n", "log.csv:3:1", "where:")]
    [InlineData("Time [s],membrane.blockage [%],Note\n0,0,\n1,5,\"stuck\n2,10,\n", "log.csv:3:3", "quote")]
    public void What_is_ambiguous_is_refused_with_its_line_and_the_key_that_settles_it(
        string table,
        string place,
        string key
    )
    {
        string message = Assert.Throws<InputException>(() => Load(Encoding.UTF8.GetBytes(table))).Message;
        Assert.Contains(place, message);
        Assert.Contains(key, message);
    }

    [Fact]
    public void Two_rows_at_one_time_make_a_step_and_the_end_values_hold()
    {
        TestRun run = TestRun.Of(Load("time [s],vent.opening [%]\n60,10\n120,20\n120,50\n180,70\n"u8.ToArray()));
        Assert.Equal(
            [10, 15, 50, 60, 70],
            new double[] { 0, 90, 120, 150, 600 }.Select(time => Math.Round(run.At("vent.opening", time), 9))
        );
    }

    [Fact]
    public void Hold_keeps_each_value_until_the_next() =>
        Assert.Equal(12.5, TestRun.Of(Load(Encoding.UTF8.GetBytes(Clean), "interpolation: hold")).At(Blockage, 570), 9);

    [Fact]
    public void A_pulse_between_two_ticks_gets_a_warning() =>
        Assert.Contains(
            "log.csv:4:2: vent.opening has 1 pulse",
            Assert.Single(Load("time [s],vent.opening [%]\n0,0\n40,0\n45,100\n50,0\n"u8.ToArray()).Warnings).ToString()
        );

    [Fact]
    public void The_results_hold_the_table_and_recording_less_changes_nothing()
    {
        _scratch.Write("log.csv", Clean);
        string Write(string every) =>
            _scratch.Write(
                "case.yaml",
                TestRun.HotStart("10 min", $"histories: [{{ file: log.csv }}]\nrecord: {{ every: {every} }}")
            );
        string[] Rows(string scenario, string folder)
        {
            Assert.Equal(
                0,
                ToolRun.Of("run", scenario, "--out", _scratch[folder], "--no-plots", "--host", "direct").ExitCode
            );
            return File.ReadAllLines(_scratch[$"{folder}/timeseries.csv"]);
        }

        (string[] all, string[] few) = (Rows(Write("1 s"), "all"), Rows(Write("1 min"), "few"));
        File.Delete(_scratch["log.csv"]);
        Assert.Equal(all.Where((_, line) => line == 0 || line % 60 == 1), few);
        Assert.Equal(all, Rows(_scratch["all/scenario.yaml"], "again"));
    }

    public void Dispose() => _scratch.Dispose();

    private static void AssertIsClean(Scenario scenario)
    {
        TestRun run = TestRun.Of(scenario);
        Assert.Equal(
            [0, 6.25, 12.5, 16.25, 20],
            new double[] { 0, 150, 300, 450, 600 }.Select(time => Math.Round(run.At(Blockage, time), 9))
        );
    }

    /// <summary>The least that makes an xlsx file. Style 1 is a date with a time, and style 2 a percentage.</summary>
    private static byte[] Workbook((double Date, double Share)[] rows, string format = "0.00%")
    {
        const string Main = "xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'",
            Related = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        using MemoryStream bytes = new();
        using (ZipArchive zip = new(bytes, ZipArchiveMode.Create))
        {
            void Add(string name, string xml)
            {
                using StreamWriter writer = new(zip.CreateEntry(name).Open());
                writer.Write(xml);
            }

            Add(
                "xl/workbook.xml",
                $"<workbook {Main} xmlns:r='{Related}'><sheets><sheet name='Log' sheetId='1' r:id='one'/></sheets></workbook>"
            );
            Add(
                "xl/_rels/workbook.xml.rels",
                "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
                    + $"<Relationship Id='one' Type='{Related}/worksheet' Target='worksheets/sheet1.xml'/><Relationship Id='two' Type='{Related}/styles' Target='styles.xml'/></Relationships>"
            );
            Add(
                "xl/styles.xml",
                $"<styleSheet {Main}><numFmts><numFmt numFmtId='164' formatCode='{format}'/></numFmts><cellXfs><xf numFmtId='0'/><xf numFmtId='22' applyNumberFormat='1'/><xf numFmtId='164' applyNumberFormat='1'/></cellXfs></styleSheet>"
            );
            Add(
                "xl/worksheets/sheet1.xml",
                $"<worksheet {Main}><sheetData><row r='1'><c r='A1' t='inlineStr'><is><t>Time</t></is></c><c r='B1' t='inlineStr'><is><t>{Blockage}</t></is></c></row>"
                    + string.Concat(
                        rows.Select(
                            (row, index) =>
                                $"<row r='{index + 2}'><c r='A{index + 2}' s='1'><v>{row.Date}</v></c><c r='B{index + 2}' s='2'><v>{row.Share}</v></c></row>"
                        )
                    )
                    + "</sheetData></worksheet>"
            );
        }

        return bytes.ToArray();
    }

    private Scenario Load(byte[] table, string keys = "")
    {
        File.WriteAllBytes(_scratch["log.csv"], table);
        return Scenario.Load(
            _scratch.Write(
                "case.yaml",
                $"plant: vmd-mvr-acid\nduration: 10 min\nstep: 30 s\nhistories: [{{ file: log.csv, {keys} }}]"
            )
        );
    }
}
