using System.Globalization;

namespace VmdMvr.Dynamics.Tests.Support;

internal static class Repository
{
    public static string Root { get; } = FindRoot(new DirectoryInfo(AppContext.BaseDirectory));

    public static string Read(string path) => File.ReadAllText(Path.Combine(Root, path));

    /// <summary>The rows of a table under Data, by column name without its unit.</summary>
    public static List<Dictionary<string, double>> Table(string name)
    {
        string[][] lines =
        [
            .. File.ReadLines(Path.Combine(Root, "tests/VmdMvr.Dynamics.Tests/Data", name))
                .Select(line => line.Split(',')),
        ];
        Assert.True(lines.Length > 3);
        return
        [
            .. lines
                .Skip(1)
                .Select(row =>
                    lines[0]
                        .Zip(row)
                        .ToDictionary(
                            cell => cell.First.Split(" [")[0],
                            cell => double.Parse(cell.Second, CultureInfo.InvariantCulture)
                        )
                ),
        ];
    }

    private static string FindRoot(DirectoryInfo folder) =>
        File.Exists(Path.Combine(folder.FullName, "VmdMvr.Dynamics.sln")) ? folder.FullName : FindRoot(folder.Parent!);
}
