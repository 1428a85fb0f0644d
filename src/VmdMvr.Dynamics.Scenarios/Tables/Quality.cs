using System.Globalization;
using System.Text.RegularExpressions;

namespace VmdMvr.Dynamics.Scenarios.Tables;

/// <summary>Finds the columns that rate a value, and tells which of their ratings make a gap.</summary>
internal static partial class Quality
{
    /// <summary>The stated column; or those that name the value, that follow it, or that rate whole rows.</summary>
    public static int[] ColumnsFor(Column value, Table table, TableOptions options)
    {
        if (options.Quality is { } stated)
        {
            return [table.IndexOf(stated.Required("column", "Status"))];
        }

        int[] all =
        [
            .. table.Unused.Where(index => Name().IsMatch(table.Headings[index].Name) || HoldsRatings(table, index)),
        ];
        string SubjectOf(int index) => Subject(table.Headings[index]);
        int[] own = Array.FindAll(all, index =>
            SubjectOf(index).Length > 0 && SubjectOf(index) == Subject(value.Heading)
        );
        bool IsOfAnother(int index) =>
            SubjectOf(index).Length > 0 && table.Headings.Count(heading => Subject(heading) == SubjectOf(index)) > 1;
        IEnumerable<int> following = Enumerable
            .Range(value.Index + 1, all.Length)
            .TakeWhile(index => all.Contains(index) && !IsOfAnother(index));

        // Columns that name no value and stand together rate the whole row.
        bool rateRows =
            all.All(index => SubjectOf(index).Length == 0) && all.LastOrDefault() - all.FirstOrDefault() < all.Length;
        return own.Length > 0 ? own : [.. rateRows ? all : following];
    }

    /// <summary>Gives a row's rating if that makes it a gap, and otherwise null.</summary>
    public static Func<int, string?> BadRatingOf(Column value, Table table, TableOptions options, MistakeList mistakes)
    {
        (Column Column, HashSet<string> Bad)[] qualities =
        [
            .. table.Qualities[value.Index].Select(quality => (quality, BadRatings(quality, options, mistakes))),
        ];
        return row =>
        {
            foreach ((Column column, HashSet<string> bad) in qualities)
            {
                if (bad.Count > 0 && bad.Contains(column.Cells[row]))
                {
                    return column.Cells[row];
                }
            }

            return null;
        };
    }

    /// <summary>Whatever its header is: its first cells say "Good", or name a known fault.</summary>
    private static bool HoldsRatings(Table table, int column) =>
        table.FirstRows.Any(row => row[column].Equals("good", StringComparison.OrdinalIgnoreCase))
        && table.FirstRows.All(row =>
            row[column].Length == 0 || Good().IsMatch(row[column]) || Bad().IsMatch(row[column])
        );

    /// <summary>What a header is about: "TI1" for both "TI1.Value" and "TI1 Quality".</summary>
    private static string Subject(Heading heading) =>
        Heading.Key(GeneralWord().Replace(Name().Replace(heading.Name, ""), ""));

    private static HashSet<string> BadRatings(Column quality, TableOptions options, MistakeList mistakes)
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
        bool isOneDoubtful = unknown is [var only] && (ratings.Contains("") || CodeOfOpcDa().IsMatch(only));
        if (unknown.Length > 1 || isOneDoubtful)
        {
            string problem =
                $"it is not known which of {TableFinder.Listed(unknown)} under {Spelling.Quoted(quality.Heading.Text)} mark good values";
            string example =
                ratings.Contains("") ? "''"
                : unknown.Any(CodeOfOpcDa().IsMatch) ? "192"
                : unknown[0];
            string remedy = $"list those, like quality: {{ column: {quality.Heading.Name}, good: [{example}] }}";
            if (
                Subject(quality.Heading).Length == 0
                && quality.Heading.Name.Contains("qualit", StringComparison.OrdinalIgnoreCase)
            )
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

    [GeneratedRegex(@"qualit(?:y|ät|aet|é|e|à)|status", RegexOptions.IgnoreCase)]
    private static partial Regex Name();

    [GeneratedRegex("value|code|flag|opc|data", RegexOptions.IgnoreCase)]
    private static partial Regex GeneralWord();

    // OPC DA's codes for a bad or an uncertain value, apart from 0, which is good in OPC UA.
    [GeneratedRegex("^(?:4|8|12|16|20|24|28|32|64|68|80|84|88)$")]
    private static partial Regex CodeOfOpcDa();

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
