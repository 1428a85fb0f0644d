namespace VmdMvr.Dynamics.Cli;

internal enum ExitCode
{
    Done = 0,
    ExpectationFailed = 1,
    BadInput = 2,
    SimulationFailed = 3,
    Interrupted = 130,
}

/// <summary>Where a command prints, and how it learns of Ctrl-C.</summary>
/// <param name="Out">For results.</param>
/// <param name="Error">For progress, warnings and errors.</param>
/// <param name="IsLive">Whether a line on <paramref name="Error"/> can be redrawn.</param>
internal sealed record Terminal(TextWriter Out, TextWriter Error, bool IsLive, CancellationToken Interrupt)
{
    /// <summary>Users' text without the control characters that a terminal would act on.</summary>
    public static string Printable(string text) =>
        string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter));

    public void Warn(IEnumerable<object> warnings)
    {
        foreach (object warning in warnings)
        {
            Error.WriteLine(Printable($"warning: {warning}"));
        }
    }

    public void NameResults(string directory, IEnumerable<string> files) =>
        Out.WriteLine(Printable($"Results in {directory}: {string.Join(", ", files)}"));

    /// <summary>Prints rows with their columns lined up.</summary>
    public void WriteTable(IReadOnlyList<string[]> rows, string indent = "")
    {
        int WidthOf(int column) => rows.Where(row => column < row.Length - 1).Max(row => row[column].Length);
        foreach (string[] row in rows)
        {
            Out.WriteLine(
                indent
                    + Printable(
                            string.Join(
                                "  ",
                                row.Select(
                                    (cell, column) => column < row.Length - 1 ? cell.PadRight(WidthOf(column)) : cell
                                )
                            )
                        )
                        .TrimEnd()
            );
        }
    }
}
