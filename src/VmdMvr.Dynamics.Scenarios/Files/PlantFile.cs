using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Scenarios.Solutions;
using VmdMvr.Dynamics.Scenarios.Tables;
using VmdMvr.Dynamics.Scenarios.Yaml;

namespace VmdMvr.Dynamics.Scenarios;

/// <summary>Makes a plant file whole: with the plant that it extends, and with the solution and the tables that it names.</summary>
internal sealed class PlantFile(EquipmentCatalog catalog, MistakeList mistakes)
{
    private const int LongestChain = 16;

    private readonly List<string> _chain = [];

    /// <summary>The same map if the file names no others.</summary>
    public YamlMap Whole(SourceFile source, YamlMap file)
    {
        file.RequireKnownFormat();
        if (file["solution"] is { } solution && SolutionOf(solution, source) is { } inlined)
        {
            file = file.With("solution", inlined);
        }

        YamlMap? parent = file["extends"] is { } name ? Parent(source, name) : null;
        file = WithTables(file, parent, source);
        return parent is null ? file : Extension.Apply(parent, file.With("extends", null), mistakes);
    }

    /// <summary>Null for a built-in, which needs only its name.</summary>
    private YamlMap? SolutionOf(YamlValue solution, SourceFile source)
    {
        if (solution is YamlMap written)
        {
            return SolutionFile.WithTables(written, source);
        }

        if (BuiltIns.Solutions.Names.Contains(solution.Text().Trim(), StringComparer.OrdinalIgnoreCase))
        {
            return null;
        }

        SourceFile named = source.FindBeside(solution.Text(), solution.Where, BuiltIns.Solutions);
        return SolutionFile.WithTables(YamlReader.Read(named, mistakes), named);
    }

    private YamlMap Parent(SourceFile source, YamlValue name)
    {
        _chain.Add(Path.GetFileName(source.Name));
        if (_chain.Count > LongestChain)
        {
            throw name.Wrong(
                $"plants extend each other in a circle, or more than {LongestChain} deep ({string.Join(" > ", _chain.Distinct())})",
                "extend a plant that does not lead back to this one"
            );
        }

        SourceFile named = source.FindBeside(name.Text(), name.Where, BuiltIns.Plants);
        YamlMap parent = YamlReader.Read(named, mistakes);
        return PlantReader.IsPlant(parent)
            ? Whole(named, parent)
            : throw name.Wrong(
                $"{Spelling.Quoted(name.Text())} is not a plant",
                "name a plant file, or a built-in plant from 'vmdmvr list'"
            );
    }

    private YamlMap WithTables(YamlMap file, YamlMap? parent, SourceFile source)
    {
        foreach ((YamlText name, YamlValue value) in (file["units"] as YamlMap)?.Entries ?? [])
        {
            YamlValue? kind = (value as YamlMap)?["kind"]
                ?? ((parent?["units"] as YamlMap)?[name.Value] as YamlMap)?["kind"];
            if (
                value is not YamlMap entry
                || kind is not YamlText { Value: var known }
                || !catalog.Kinds.Contains(known)
            )
            {
                continue;
            }

            foreach (
                TableForm form in catalog
                    .TablesOf(known)
                    .Where(form => entry[form.Key] is not (null or YamlText { Value: "none" }))
            )
            {
                entry = entry.With(form.Key, DataTable.Inlined(entry[form.Key]!, source));
                file = file.WithEntries("units", [(name, entry)]);
            }
        }

        return file;
    }
}
