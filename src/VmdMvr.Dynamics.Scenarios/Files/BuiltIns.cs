using System.Diagnostics.CodeAnalysis;
using VmdMvr.Dynamics.Scenarios.Yaml;

namespace VmdMvr.Dynamics.Scenarios;

/// <summary>The files under <c>scenarios/</c>, which are embedded in this library.</summary>
public sealed class BuiltIns
{
    private readonly string _prefix;

    private BuiltIns(string prefix)
    {
        _prefix = prefix;
        Names =
        [
            .. typeof(BuiltIns)
                .Assembly.GetManifestResourceNames()
                .Where(name => name.StartsWith(prefix, StringComparison.Ordinal))
                .Select(name => name[prefix.Length..])
                .Order(StringComparer.Ordinal),
        ];
    }

    public static BuiltIns Scenarios { get; } = new("scenarios/");

    public static BuiltIns Plants { get; } = new("plants/");

    public static BuiltIns Solutions { get; } = new("solutions/");

    public static BuiltIns Datasets { get; } = new("datasets/");

    public static BuiltIns Problems { get; } = new("problems/");

    /// <summary>The histories of built-in scenarios, by their file names.</summary>
    [Experimental(Surface.ForSiblings)]
    public static BuiltIns Tables { get; } = new("tables/");

    public IReadOnlyList<string> Names { get; }

    public SourceFile? Find(string name)
    {
        if (!Names.Contains(name))
        {
            return null;
        }

        using StreamReader reader = new(typeof(BuiltIns).Assembly.GetManifestResourceStream(_prefix + name)!);
        return new SourceFile(this == Tables ? name : $"{name}.yaml", reader.ReadToEnd());
    }

    [Experimental(Surface.ForSiblings)]
    public string TitleOf(string name) => YamlReader.Read(Find(name)!, new MistakeList())["title"]?.Text() ?? "";
}
