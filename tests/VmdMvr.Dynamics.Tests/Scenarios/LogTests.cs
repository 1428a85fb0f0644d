using System.Globalization;
using System.Text;
using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Scenarios;

namespace VmdMvr.Dynamics.Tests.Scenarios;

/// <summary>Logs as instruments and historians write them. Each is read right, or refused with its cause.</summary>
public class LogTests
{
    [Theory]
    [InlineData("14.03.2026 10:55:00:250|14.03.2026 11:05:00:250", "")]
    [InlineData("14.03.2026 10:55:00 250|14.03.2026 11:05:00 250", "")]
    [InlineData("14.3.2026 10.55.00|14.3.2026 11.05.00", "")]
    [InlineData("10.00.00|10.10.00", "time_format: HH.mm.ss")]
    [InlineData("10.55.00|11.05.00", "")]
    [InlineData("20180101:2355|20180102:0005", "")]
    [InlineData("20180101T235500.5Z|20180102_000500.5Z", "")]
    [InlineData("Sat, 14 Mar 2026 10:55:00 GMT|Sat, 14 Mar 2026 12:05:00 GMT+01:00", "")]
    [InlineData("March 14, 2026 11:55 a.m.|March 14, 2026 12:05 p.m.", "")]
    [InlineData("31. März 2026 23:55|1. April 2026 00:05", "")]
    [InlineData("31MAR2026 23:55|01APR2026 00:05", "")]
    [InlineData("14. 3. 2026 23:50|14. 3. 2026 24:00", "")]
    [InlineData("2016/12/31 23:50:00.0000000000|2016/12/31 23:59:60", "")]
    [InlineData("31.12.99 23:55|01.01.00 00:05", "")]
    [InlineData("99:55:00|100:05:00", "")]
    [InlineData("20260314105500|20260314110500", "time_format: yyyyMMddHHmmss")]
    [InlineData("02/28 23:55|03/01 00:05", "time_format: MM/dd HH:mm")]
    [InlineData("Mar-14 10h55 +01|Mar-14 10h05 +00", "time_format: \"MMM-dd HH'h'mm o<+HH>\"")]
    [InlineData("2009-01-31 23:55|2003-02-01 00:05", "typical_year: true")]
    [InlineData("2004-12-31 23:50|2013-01-01 00:00", "typical_year: true")]
    [InlineData("2004-02-28 23:50|2004-02-29 00:00", "typical_year: true")]
    [InlineData("2026-03-29 01:55|2026-03-29 03:05", "time_zone: W. Europe Standard Time")]
    public void These_times_are_ten_minutes_apart(string times, string keys)
    {
        string[] cells = times.Split('|');
        Assert.Equal([20, 25, 30], ValuesAt(Load($"Time;T\n{cells[0]};20\n{cells[1]};30\n", keys), 0, 300, 600));
    }

    [Theory]
    [InlineData("time [min],T\n0,+   20\n10,+ 30.0\n", "")]
    [InlineData("YEAR,MO,DY,HR,MIN,T\n2026,3,14,23,55,20\n2026,3,15,0,5,30\n", "")]
    [InlineData("YY,MM,DD,hh,mm,T\n26,03,14,23,55,20\n26,03,15,00,05,30\n", "")]
    [InlineData("Tag;Monat;Jahr;Uhr;T\n14;3;2026;23:55;20\n15;3;2026;0:05;30\n", "time: [Jahr, Monat, Tag, Uhr]")]
    [InlineData("D;U;T\n14.03.2026;235500;20\n15.03.2026;000500;30\n", "time: [D, U], time_format: dd.MM.yyyy HHmmss")]
    [InlineData("Dato;Tid;T\n14.03.2026;10.01.12;20\n14.03.2026;10.11.12;30\n", "")]
    [InlineData("Date,Time,T\n20260314,23:55,20\n20260315,00:05,30\n", "")]
    [InlineData("Time,T\n00:05,30\n00:00,25\n23:55,20\n", "sort: true")]
    [InlineData(
        "Time,T\n2026-10-25 02:05,30\n2026-10-25 02:02,27\n2026-10-25 02:00,25\n2026-10-25 02:55,20\n",
        "sort: true, time_zone: Europe/Berlin"
    )]
    [InlineData("time [min],T,Unit,Quality\n0,20,C,Good\n5,0,C,Comm Fail\n10,30,C,Good\n", "")]
    [InlineData("time [min],Quality,T\n0,192,20\n5,24,0\n10,216,30\n", "")]
    [InlineData("time [min],T,StatusCode\n0,20,0\n5,0,2150694912\n10,30,0\n", "")]
    [InlineData("time [min],T,P,T Quality,P Quality\n0,20,1,Good,Bad\n5,0,1,Uncertain,Good\n10,30,1,Good,Good\n", "")]
    [InlineData("time [min],T,Status\n0,20,Running\n10,30,Stopped\n", "")]
    [InlineData("time [min],Flag,T\n0,1,20\n5,,0\n10,1.0,30\n", "quality: { column: Flag, good: [1] }")]
    [InlineData("time [min],T,Pump\n0,20,off\n0,20,on\n5,25,on\n5,25,off\n10,30,off\n10,30,on\n", "")]
    [InlineData("time [min],T,RH,Quality Flag\n0,20,3,Good\n5,0,3,Bad\n10,30,3,Good\n", "")]
    [InlineData("time [min],T,Status,Quality\n0,20,Normal,Good\n5,0,Normal,Bad\n10,30,Normal,Good\n", "")]
    [InlineData("time [min],T,Q\n0,20,Good\n5,0,Bad\n10,30,Good\n", "")]
    [InlineData("time [min],T,Q\n0,20,192\n10,30,180\n", "")]
    [InlineData("time [min],T,Qualité\n0,20,Good\n5,0,Mauvais\n10,30,Good\n", "")]
    [InlineData("time [min],T,Quality\n0,20,\n5,0,0\n10,30,\n", "quality: { column: Quality, good: [''] }")]
    [InlineData("P,Time,T,Time\n1,10:00,20,10:00\n2,10:30,30,10:10\n", "")]
    public void These_tables_rise_from_20_to_30_in_ten_minutes(string table, string keys) =>
        Assert.Equal([20, 25, 30], ValuesAt(Load(table, keys), 0, 300, 600));

    [Theory]
    [InlineData("Time,Item,T\n10:00,A,1\n10:00,B,2\n10:01,A,1\n10:01,B,2\n", "", "where: { Item: A }")]
    [InlineData("Time,Nr,T\n10:00,7,1\n10:01,7,1\n10:00,9,2\n10:01,9,2\n", "sort: true", "where: { Nr: 7 }")]
    [InlineData("Time,T\n20260314105500,20\n20260314110500,30\n", "time_unit: s", "time_format: yyyyMMddHHmmss")]
    [InlineData("Time,T\n2026031410,20\n2026031411,30\n", "", "time_format: yyyyMMddHH'")]
    [InlineData(
        "Time,T\n2026-03-14-10-55,20\n",
        "",
        "'2026-03-14-10-55' is not a time that can be read; correct it, or state its pattern, like time_format: \"yyyy-MM-dd-HH-mm\""
    )]
    [InlineData("Time,T\n14.03.2026,20\n", "time_format: dd.mm.yyyy", "no month")]
    [InlineData("Time,T\n10:00,20\n", "time_format: '%H:%M:%Q'", "time")]
    [InlineData("Time,T\n2009-01-31 23:00,20\n2003-02-01 00:00,30\n", "sort: true", "typical_year: true")]
    [InlineData("Time,T\n2003-01-31 23:00,20\n2009-02-01 00:00,30\n", "", "typical_year: true")]
    [InlineData(
        "Time,T\n2026-10-25 02:30,1\n2026-10-25 02:45,1\n2026-10-25 02:00,1\n2026-10-25 02:15,1\n",
        "sort: true",
        "time_zone"
    )]
    [InlineData("Time,T\n2026-03-29 02:00,1\n2026-03-29 03:00,1\n", "time_zone: Europe/Berlin", "does not exist")]
    [InlineData("Time,T\n23:50,1\n00:10,1\n00:05,1\n00:20,1\n", "sort: true", "their days are unknown")]
    [InlineData("time [min],T,Quality\n0,20,0\n5,0,1\n", "", "quality: { column: Quality")]
    [InlineData("<html><body><table><tr><td>Time</td><td>T</td>", "", "HTML")]
    [InlineData("Time,T\n,20\n,30\n", "", "the time column 'Time' is empty")]
    [InlineData("time [min],T\n0,20\n20,30\n", "repeat: 10 min", "longer than this period")]
    [InlineData("Time,T,Quality\n10:00,0,24\n10:10,0,24\n", "", "good: [192]")]
    [InlineData("Time,T,Quality\n10:00,20,\n10:10,0,0\n", "", "good: ['']")]
    [InlineData("Date,Time,T\n2026-05-04,100000,20\n2026-05-04,101000,21\n", "", "'Time' seems to hold the rest")]
    [InlineData("Time,Millitm,T\n11:00:00,0,20\n11:00:00,500,21\n", "", "'Millitm' seems to hold the rest")]
    [InlineData("Time,Site,Tag,T\n10:00,A,T1,21\n10:05,A,T2,55\n", "where: { Site: A }", "where: { Tag: T1 }")]
    [InlineData("Time,Nr,T\n10:00,1.1,1\n10:00,1.2,2\n10:01,1.1,1\n10:01,1.2,2\n", "", "where: { Nr: 1.1 }")]
    [InlineData("Time,Item,T\n10:00,TI-1,1\n", "where: { Item: TI1 }", "did you mean 'TI-1'")]
    [InlineData("Time,T [degC]\n10:00,21\nTime,T [degF]\n10:10,55\n", "", "with another unit")]
    [InlineData(
        "Time,T\n2026-10-25 01:55,1\n2026-10-25 02:40,1\n2026-10-25 02:41,1\n2026-10-25 02:20,1\n",
        "sort: true",
        "clocks"
    )]
    public void These_are_refused_with_their_cause(string table, string keys, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Load(table, keys)).Message + "'");

    [Theory]
    [InlineData("Time,T\n2026-03-29 00:00,1\n2026-03-29 01:00,1\n2026-03-29 03:00,1\n", "like Europe/Berlin")]
    [InlineData("Time,T\n2026-11-01 00:00,1\n2026-11-01 01:00,1\n2026-11-01 01:00,1\n", "like America/New_York")]
    [InlineData("time [min],T [degF]\n0,40\n", "says that it is in degF")]
    [InlineData("time [min],T,membrane.area [m2]\n0,40,3\n", "membrane.area is a parameter")]
    [InlineData("Time,T\n10.01.12,1\n10.02.12,1\n", "time_format: HH.mm.ss")]
    [InlineData("Time,T\n2026-03-29 01:47,1\n2026-03-29 01:52,1\n2026-03-29 03:21,1\n", "like Europe/Berlin")]
    [InlineData("Time,T,Unit\n10:00,40,degF\n", "says that it is in degF")]
    [InlineData("Time,T,Status\n10:00,20,\n10:01,0,Sensor Failure\n", "'Sensor Failure'")]
    [InlineData("Time,AM/PM,T\n1:00,PM,20\n3:00,PM,21\n", "part of the time")]
    [InlineData("Time,procedure,T\n10:00,startup,20\n", "procedure: procedure")]
    [InlineData("Time,Item,T\n1:00,A,1\n1:01,B,9\n1:02,A,1\n1:03,B,9\n1:04,A,1\n1:05,B,9\n", "where: { Item: A }")]
    public void These_get_a_warning(string table, string warning) =>
        Assert.Contains(warning, Assert.Single(Load(table, "").Warnings).ToString());

    [Theory]
    [InlineData(
        "Time,Item,T\n2026-03-14 10:00,P,1\n2026-03-14 10:05,A,20\n2026-03-14 10:10,A,30\n",
        "where: { Item: A }"
    )]
    [InlineData(
        "Time,Item,T\n2026-03-14 10:10,A,30\n2026-03-14 10:05,A,20\n2026-03-14 10:00,P,1\n",
        "where: { Item: A }, sort: true"
    )]
    [InlineData("Time,Item,T\n23:55,P,1\n00:00,A,20\n00:05,A,30\n", "where: { Item: A }")]
    [InlineData("Time,Item,T\n1767225900,A,20\n1767226200,A,30\n1767225600,P,1\n", "where: { Item: A }")]
    [InlineData("Time,P,Time,T\n2026-03-14 10:00,1,2026-03-14 10:05,20\n,,2026-03-14 10:10,30\n", "")]
    public void A_series_counts_from_the_earliest_time_in_its_file(string table, string keys) =>
        Assert.Equal([20, 25], ValuesAt(Load(table, keys), 300, 450));

    [Theory]
    [InlineData("", new[] { 20.0, 30, 25, 20, 25 })]
    [InlineData(", interpolation: hold", new[] { 20.0, 30, 30, 20, 20 })]
    public void A_history_repeats_and_leads_back_to_its_first_row(string more, double[] values) =>
        Assert.Equal(
            values,
            ValuesAt(Load("time [min],T\n0,20\n4,30\n", $"repeat: 10 min{more}"), 600, 840, 1020, 6000, 6120)
        );

    [Theory]
    [InlineData("time [min],procedure.revacuumize\n1,1\n5,x\n", "")]
    [InlineData("time [min],procedure.revacuumize\n0,0\n1,1\n2,1\n4,1\n4.5,0\n5,1\n", "")]
    [InlineData(
        "time [min],Work\n1,Revacuumize\n3,\n4,visit\n5,revacuumize\n",
        ", columns: { Work: procedure }, missing: visit"
    )]
    [InlineData("time [min],procedure.revacuumize\n1,on\n", ", repeat: 4 min")]
    public void A_column_starts_procedures(string table, string keys)
    {
        TestRun run = TestRun.Of(LoadEntry(table, $"file: log.csv{keys}"));
        Assert.Equal(
            [0, 1, 0, 0, 1],
            new double[] { 30, 60, 210, 270, 300 }.Select(time => run.At("vacuum_pump.on", time))
        );
    }

    [Fact]
    public void Check_shows_what_it_has_understood()
    {
        using Scratch scratch = new();
        scratch.Write(
            "log.csv",
            "Time;T [degF];Quality\n14.03.2026 10:00;68;Good\n14.03.2026 10:01;0;Bad\n14.03.2026 10:10;86;Good\n"
        );
        string said = ToolRun
            .Of(
                "check",
                scratch.Write(
                    "s.yaml",
                    "plant: vmd-bench\nduration: 1 h\nhistories: [{ file: log.csv, columns: { T: ambient.temperature } }]"
                )
            )
            .Out;
        Assert.Contains("'T [degF]' is ambient.temperature, in degF, rated by 'Quality'", said);
        Assert.Contains("last 30 degC at 10 min (line 4, '14.03.2026 10:10')", said);
        Assert.Contains("2 values and 1 gap; the longest time without a value is 10 min", said);
    }

    /// <summary>One series with a step, over midnight and a change of the clocks, as .NET's own calendar and formats write it.</summary>
    [Fact]
    public void Any_layout_gives_the_series_back_or_a_refusal()
    {
        string[] formats =
        [
            "yyyy-MM-dd HH:mm:ss",
            "yyyy-MM-ddTHH:mm:sszzz",
            "dd.MM.yyyy HH:mm",
            "MM/dd/yyyy hh:mm:ss tt",
            "dd/MM/yy HH:mm",
            "d MMM yyyy H:mm",
            "yyyyMMddHHmmss",
            "yyyyMMdd:HHmm",
            "dd.MM.yyyy HH:mm:ss:fff",
            "dd.MM.yyyy HH.mm.ss",
        ];
        (string Good, string Bad)[] ratings =
        [
            ("Good", "Bad"),
            ("Good", "Comm Fail"),
            ("192", "64"),
            ("GOOD", "Uncertain"),
        ];
        Random random = new(20);
        int read = 0;
        for (int trial = 0; trial < 400; trial++)
        {
            bool Flip() => random.Next(2) == 0;
            (bool isLong, bool isNewestFirst, bool hasZone, bool isAutumn, bool isRated) = (
                Flip(),
                Flip(),
                Flip(),
                Flip(),
                Flip()
            );
            string format = formats[random.Next(formats.Length)];
            (string good, string bad) = ratings[random.Next(ratings.Length)];

            // Berlin's clocks changed at 01:00 UTC on these days.
            DateTimeOffset change = new(2026, isAutumn ? 10 : 3, isAutumn ? 25 : 29, 1, 0, 0, TimeSpan.Zero);
            double interval = 60 * (Flip() ? 20 : 60);
            string Stamp(int row)
            {
                DateTimeOffset time = change.AddHours(-4).AddSeconds(row * interval);
                return time.ToOffset(TimeSpan.FromHours(time < change == isAutumn ? 2 : 1))
                    .ToString(format, CultureInfo.InvariantCulture);
            }

            (int Row, int Value)[] series =
            [
                .. Enumerable.Range(0, 20).Select(row => (row, 10 + row + (row > 17 ? 5 : 0))),
            ];
            series = [.. series[..18], (17, 32), .. series[18..]];
            IEnumerable<string> Lines((int Row, int Value) point)
            {
                bool isLost = isRated && point.Row == 2;
                string cells = $"{(isLost ? 0 : point.Value)}{(isRated ? $";{(isLost ? bad : good)}" : "")}";
                return isLong
                    ? [$"{Stamp(point.Row)};A;{cells}", $"{Stamp(point.Row)};B;55{(isRated ? $";{good}" : "")}"]
                    : [$"{Stamp(point.Row)};x;{cells}"];
            }

            IEnumerable<string> lines = series.SelectMany(Lines);
            string table =
                $"Time;Messstelle;T{(isRated ? ";Quality" : "")}\n{string.Join('\n', isNewestFirst ? lines.Reverse() : lines)}\n";
            string[] keys =
            [
                Flip() || isNewestFirst ? "sort: true" : "",
                hasZone ? "time_zone: Europe/Berlin" : "",
                isLong && random.Next(4) > 0 ? "where: { Messstelle: A }" : "",
                format == formats[6] && Flip() ? $"time_format: {format}" : "",
            ];
            Scenario? scenario = new MistakeList().Guard(
                () => Load(table, string.Join(", ", keys.Where(key => key.Length > 0))),
                null
            );
            if (
                scenario is not null
                && !scenario.Warnings.Any(warning => warning.Problem.Contains("clocks", StringComparison.Ordinal))
            )
            {
                double[] expected = [10.5, 12.5, 22.5, 26.5, 32.5];
                Assert.True(
                    expected.SequenceEqual(
                        ValuesAt(scenario, [.. new[] { 0.5, 2.5, 12.5, 16.5, 17.5 }.Select(row => row * interval)])
                    ),
                    $"{string.Join(", ", keys)}\n{table}"
                );
                read++;
            }
        }

        Assert.InRange(read, 150, 400);
    }

    [Theory]
    [InlineData("Mon May 04 10:00:00 2026", "Mon May 04 10:10:00 2026")]
    [InlineData("04/May/2026:10:00:00 +0200", "04/May/2026:09:10:00 +0100")]
    [InlineData("2026-03-14-23-55", "2026-03-15-00-05")]
    public void The_pattern_that_a_message_suggests_reads_the_times(string first, string tenMinutesLater)
    {
        string table = $"Time,T\n{first},20\n{tenMinutesLater},30\n";
        string message = Assert.Throws<InputException>(() => Load(table, "")).Message;
        string key = message[message.IndexOf("time_format", StringComparison.Ordinal)..];
        Assert.Equal([20, 25, 30], ValuesAt(Load(table, key), 0, 300, 600));
    }

    [Fact]
    public void A_row_of_bad_quality_starts_no_procedure()
    {
        const string Table = "time [min],CIP,Quality\n0,0,Good\n1,1,Bad\n2,0,Good\n3,1,Good\n";
        Scenario scenario = LoadEntry(Table, "file: log.csv, columns: { CIP: procedure.startup }");
        Assert.Equal(180, Assert.Single(scenario.Script.Timeline).At);
    }

    private static double[] ValuesAt(Scenario scenario, params double[] times)
    {
        IInputSource history = Assert.Single(scenario.Script.Histories);
        return [.. times.Select(time => Math.Round(history.Input.Unit.FromSi(history.At(time)), 6))];
    }

    private static Scenario Load(string table, string keys) =>
        LoadEntry(table, $"file: log.csv, columns: {{ T: ambient.temperature }}, units: {{ T: degC }}, {keys}");

    private static Scenario LoadEntry(string table, string entry) =>
        Scenario.Load(
            new SourceFile("case.yaml", $"plant: vmd-mvr-acid\nduration: 8 min\nstep: 30 s\nhistories: [{{ {entry} }}]")
            {
                Bundle = new Dictionary<string, byte[]> { ["log.csv"] = Encoding.UTF8.GetBytes(table) },
            }
        );
}
