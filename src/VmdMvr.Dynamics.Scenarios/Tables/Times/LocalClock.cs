using NodaTime;
using NodaTime.TimeZones;

namespace VmdMvr.Dynamics.Scenarios.Tables;

/// <summary>Turns local times into universal ones, across the changes of the clocks. All times are in s from 1970.</summary>
internal sealed class LocalClock(Column column, TableOptions options, MistakeList mistakes)
{
    private const double Hour = 3600;

    // One for each rule by which many plants change their clocks.
    private static readonly string[] UsualZones =
    [
        "Europe/Berlin",
        "Europe/London",
        "Europe/Helsinki",
        "America/New_York",
        "Australia/Sydney",
        "Pacific/Auckland",
        "America/Santiago",
    ];

    public static LocalDateTime Epoch { get; } = new(1970, 1, 1, 0, 0);

    /// <summary>By its name in the IANA database, in any letter case, or by that of Windows; null if there is none.</summary>
    public static DateTimeZone? FindZone(string name) =>
        DateTimeZoneProviders.Tzdb.GetZoneOrNull(
            DateTimeZoneProviders.Tzdb.Ids.FirstOrDefault(id => id.Equals(name, StringComparison.OrdinalIgnoreCase))
                ?? TzdbDateTimeZoneSource.Default.WindowsToTzdbIds.GetValueOrDefault(name, name)
        );

    public int EarlierOffsetAt(double local) =>
        options.TimeZone is { } zone ? Map(zone, local).EarlyInterval.WallOffset.Seconds : 0;

    /// <param name="rows">From the oldest on.</param>
    public double[] ToUniversal(double[] local, Timestamp[] stamps, int[] rows)
    {
        double[] times = [.. local.Zip(stamps, (time, stamp) => time - (stamp.Offset ?? 0))];
        if (options.TimeZone is not { } zone)
        {
            if (stamps[0].Offset is null && !options.IsTypicalYear)
            {
                DoubtChange(local, rows);
            }

            return times;
        }

        // The rows of an hour that comes twice in autumn, and those that lie in the hour that spring skips.
        List<int> repeated = [];
        HashSet<int> doubtful = [];
        foreach (int row in rows.Where(row => stamps[row].Offset is null))
        {
            ZoneLocalMapping mapping = Map(zone, local[row]);
            times[row] -= mapping.EarlyInterval.WallOffset.Seconds;
            if (repeated.Count > 0 && Math.Abs(local[row] - local[repeated[0]]) > 2 * Hour)
            {
                MoveSecondPass(zone, repeated, local, times);
            }

            if (mapping.Count != 1)
            {
                doubtful.Add(row);
                repeated.AddRange(mapping.Count == 2 ? [row] : []);
            }
        }

        MoveSecondPass(zone, repeated, local, times);
        RequireOrderAround(doubtful, times, local, rows);
        return times;
    }

    private static ZoneLocalMapping Map(DateTimeZone zone, double local) =>
        zone.MapLocal(Epoch.PlusSeconds((long)Math.Clamp(Math.Floor(local), -6e10, 2.5e11)));

    /// <summary>The hour begins again where its times fall. In an hourly log they only stand still.</summary>
    private static void MoveSecondPass(DateTimeZone zone, List<int> rows, double[] local, double[] times)
    {
        int[] later = [.. Enumerable.Range(0, rows.Count).Skip(1)];
        int again = later.FirstOrDefault(
            place => local[rows[place]] < local[rows[place - 1]],
            later.LastOrDefault(place => local[rows[place]] == local[rows[place - 1]], rows.Count)
        );
        foreach (int row in rows.Skip(again))
        {
            times[row] = local[row] - Map(zone, local[row]).LateInterval.WallOffset.Seconds;
        }

        rows.Clear();
    }

    /// <summary>Sorting cannot mend a time that the zone skips or has twice.</summary>
    private void RequireOrderAround(HashSet<int> doubtful, double[] times, double[] local, int[] rows)
    {
        foreach (
            (int earlier, int later) in rows.Zip(rows.Skip(1))
                .Where(pair => doubtful.Contains(pair.First) || doubtful.Contains(pair.Second))
        )
        {
            bool isSkipped = Map(options.TimeZone!, local[earlier]).Count == 0;
            if (
                times[later] < times[earlier]
                || (isSkipped && times[later] == times[earlier] && local[later] != local[earlier])
            )
            {
                int row = doubtful.Contains(earlier) ? earlier : later;
                throw new InputException(
                    column.At(row),
                    $"{Spelling.Quoted(column.Cells[row])} {(isSkipped ? "does not exist" : "comes twice")} in {options.TimeZone!.Id}, and the rows around it do not settle its time",
                    "put the rows in order; or write 'time_zone: UTC' for a logger that never changes its clock"
                );
            }
        }
    }

    /// <summary>Without a zone: an interval that is about an hour too long, or that falls short or back, just where a usual zone changes its clocks.</summary>
    private void DoubtChange(double[] local, int[] rows)
    {
        double Interval(int place) => local[rows[place]] - local[rows[place - 1]];
        double last = Enumerable
            .Range(1, rows.Length - 1)
            .Skip(1)
            .Select(Interval)
            .FirstOrDefault(interval => interval > 0);
        for (int place = 1; place < rows.Length; place++)
        {
            double usual = last;
            double extra = Interval(place) - usual;
            last = Interval(place) > 0 ? Interval(place) : last;
            bool isHourOff = usual > 0 && Math.Abs(Math.Abs(extra) - Hour) <= Math.Min(usual, Hour / 4);

            // A log that is written on change has no usual interval.
            bool falls = Interval(place) is < 0 and > -Hour;
            bool leaps = Interval(place) is > Hour and < 2 * Hour && extra > Hour / 2;
            if (!isHourOff && !falls && !leaps)
            {
                continue;
            }

            // In spring the missing time does not exist, and in autumn the time that follows exists twice.
            double middle = local[rows[place - 1]] + (Interval(place) / 2);
            bool Changes(string id) =>
                extra > 0
                    ? Map(DateTimeZoneProviders.Tzdb[id], middle).Count == 0
                    : Map(DateTimeZoneProviders.Tzdb[id], local[rows[place]]).Count == 2;
            if (Array.Find(UsualZones, Changes) is not { } zone)
            {
                continue;
            }

            string problem =
                $"the clocks seem to change from {Spelling.Quoted(column.Cells[rows[place - 1]])} to {Spelling.Quoted(column.Cells[rows[place]])}";
            string remedy = $"add 'time_zone', like {zone}; or 'time_zone: UTC' if they did not";
            if (Interval(place) < 0)
            {
                throw new InputException(column.At(rows[place]), problem, remedy);
            }

            mistakes.Warn(column.At(rows[place]), $"{problem}, which puts all later rows an hour off", remedy);
            return;
        }
    }
}
