using System.Diagnostics.CodeAnalysis;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Scenarios.Yaml;

namespace VmdMvr.Dynamics.Scenarios.Tables;

/// <summary>A procedure that a row of a table starts, at a time in s.</summary>
[Experimental(Surface.ForSiblings)]
public sealed record LoggedStart(double Time, string Procedure);

/// <summary>Reads a column that starts procedures: <c>procedure</c>, whose cells name them, or <c>procedure.NAME</c>, a switch.</summary>
/// <param name="aSwitch">Any tag that is one, for the words that mean on and off.</param>
internal sealed class StartColumn(Column column, TableOptions options, IReadOnlyList<string> procedures, Tag aSwitch)
{
    public const string Names = "procedure";

    /// <param name="rows">In the order of time.</param>
    public List<(int Row, string Procedure)> Read(string target, int[] rows)
    {
        int[] filled =
        [
            .. rows.Where(row => column.Cells[row].Length > 0 && !options.Missing.Contains(column.Cells[row])),
        ];
        if (target == Names)
        {
            return
            [
                .. filled.Select(row =>
                    (row, procedures[new YamlText(column.At(row), column.Cells[row]).OneOf(procedures)])
                ),
            ];
        }

        // A switch that is logged as off too starts its procedure when it goes on. In a list of events, each row does.
        bool[] areOn = [.. filled.Select(IsOn)];
        bool isList = !areOn.Contains(false);
        return
        [
            .. filled
                .Where((_, place) => areOn[place] && (isList || place == 0 || !areOn[place - 1]))
                .Select(row => (row, target[(Names.Length + 1)..])),
        ];
    }

    private bool IsOn(int row) =>
        column.Cells[row] is "x" or "X"
        || (
            TagReader.FindChoice(aSwitch, column.Cells[row])
            ?? throw new InputException(
                column.At(row),
                $"{Spelling.Quoted(column.Cells[row])} is neither on nor off",
                "write 1 or 0, or list it under 'missing'"
            )
        ) == 1;
}
