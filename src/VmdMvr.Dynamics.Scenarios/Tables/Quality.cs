using System.Globalization;
using System.Text.RegularExpressions;

namespace VmdMvr.Dynamics.Scenarios.Tables;

/// <summary>Finds the column that rates a value, and tells which of its ratings make a gap.</summary>
internal static partial class Quality
{
    /// <summary>The stated one; or one that has the value's name in its header, stands to its right, or is the only one. Negative for none.</summary>
    public static int ColumnFor(Column value, Table table, TableOptions options)
    {
        if (options.Quality is { } stated)
        {
            return table.IndexOf(stated.Required("column", "Status"));
        }

        int[] all =
        [
            .. Enumerable
                .Range(0, table.Headings.Count)
                .Where(index => Name().IsMatch(table.Headings[index].Name))
                .Except(table.Wanted.Select(column => column.Index)),
        ];
        string Subject(int index) => Heading.Key(Name().Replace(table.Headings[index].Name, ""));
        bool IsOfAnother(int index) =>
            Subject(index).Length > 0 && table.Headings.Any(heading => heading.Is(Subject(index)));
        IEnumerable<int> ofItsName = all.Where(index => Subject(index).Length > 0 && value.Heading.Is(Subject(index)));
        IEnumerable<int> toItsRight = all.Where(index => index == value.Index + 1 && !IsOfAnother(index));
        return ofItsName
            .Concat(toItsRight)
            .Concat(all is [var only] && Subject(only) is "" or "opc" or "data" or "code" ? all : [])
            .FirstOrDefault(-1);
    }

    /// <summary>The ratings in a column that make a gap.</summary>
    public static HashSet<string> BadRatings(Column quality, TableOptions options, MistakeList mistakes)
    {
        string[] ratings = [.. quality.Cells.Distinct()];
        if (options.Quality is { } stated)
        {
            string[] good = [.. stated.Required("good", "[Good]").AsOneOrMore().Select(rating => rating.Text())];
            return [.. ratings.Where(rating => !good.Any(each => AreSame(each, rating)))];
        }

        // A column that says "Good" is about quality, so all else in it is not good. Any other may be a status such as "Running".
        string[] others = [.. ratings.Where(rating => rating.Length > 0 && !Good().IsMatch(rating))];
        if (ratings.Any(Good().IsMatch))
        {
            return [.. others];
        }

        string[] unknown = [.. others.Where(rating => !Bad().IsMatch(rating))];
        if (unknown.Length > 1)
        {
            string problem =
                $"it is not known which of {TableFinder.Listed(unknown)} under {Spelling.Quoted(quality.Heading.Text)} mark good values";
            string remedy = $"list those, like quality: {{ column: {quality.Heading.Name}, good: [{unknown[0]}] }}";
            if (!quality.Heading.Name.Contains("status", StringComparison.OrdinalIgnoreCase))
            {
                throw new InputException(quality.Header, problem, remedy);
            }

            mistakes.Warn(quality.Header, $"{problem}, so all count as good", remedy);
        }

        return [.. others.Except(unknown)];
    }

    private static bool AreSame(string one, string other) =>
        one.Equals(other, StringComparison.OrdinalIgnoreCase)
        || (
            double.TryParse(one, CultureInfo.InvariantCulture, out double first)
            && double.TryParse(other, CultureInfo.InvariantCulture, out double second)
            && first == second
        );

    [GeneratedRegex("quality|qualität|qualitaet|status", RegexOptions.IgnoreCase)]
    private static partial Regex Name();

    // OPC DA's good codes are 192 to 195, and 216 to 219 for a local override.
    [GeneratedRegex(@"^(?:good|gut\b|(?:19[2-5]|21[6-9])(?:[.,]0+)?$|0x0*c0$)", RegexOptions.IgnoreCase)]
    private static partial Regex Good();

    // OPC UA's codes are uncertain from 0x40000000, and bad from 0x80000000.
    [GeneratedRegex(
        "^(?:bad|uncertain|schlecht|unsicher|invalid|error|comm.?(?:fail|err)|.*timeout|0x[48][0-9a-f]{7}$|-?[0-9]{10}$)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Bad();
}
