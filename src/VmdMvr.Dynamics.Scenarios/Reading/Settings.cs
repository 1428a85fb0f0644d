using System.Diagnostics.CodeAnalysis;
using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Scenarios.Yaml;

namespace VmdMvr.Dynamics.Scenarios;

/// <summary>Where a parameter's value comes from.</summary>
public enum Provenance
{
    /// <summary>Stated by the rig's paper or the equipment's maker.</summary>
    Published,

    /// <summary>An engineering estimate. Every default of a kind of equipment is one.</summary>
    Estimated,

    /// <summary>Adjusted so that the plant meets a published measurement.</summary>
    Calibrated,

    /// <summary>Given by the scenario or a flag.</summary>
    Scenario,
}

/// <summary>The values of parameters and the first values of inputs: defaults, then the plant file, then the scenario.</summary>
[Experimental(Surface.ForSiblings)]
public sealed class Settings(TagReader tags, MistakeList mistakes)
{
    // A default that people wrote with fewer digits comes back exactly from this many.
    private const int ExactDigits = 15;

    // It bounds the recursion.
    private const int LongestChain = 500;

    private readonly Dictionary<Tag, Setting> _settings = [];

    internal void AddDefaults(UnitOperation unit, Location where)
    {
        foreach (Tag tag in unit.Tags.Where(tag => tag.Default is not null && !tag.IsOmitted))
        {
            Set(tag, new YamlText(where, tag.Format(tag.Default!.Value, ExactDigits)), Provenance.Estimated);
        }
    }

    internal void Set(Tag tag, YamlValue value, Provenance provenance)
    {
        // A value that is wrong still counts as given, so that it is not also reported as missing.
        _settings[tag] = new Setting(value, null, provenance);
        _settings[tag] = new Setting(value, tags.ReadSetting(tag, value), provenance);
    }

    internal bool Has(Tag tag) => _settings.ContainsKey(tag);

    internal Provenance ProvenanceOf(Tag tag) => _settings.GetValueOrDefault(tag)?.Provenance ?? Provenance.Estimated;

    internal YamlValue TextOf(Tag tag) => _settings[tag].Text;

    /// <summary>Gives every tag its value. One that names another tag gets that tag's.</summary>
    internal void Apply()
    {
        Dictionary<Tag, bool> resolved = [];
        mistakes.Each(_settings.Keys, tag => Resolve(tag, resolved, []));
    }

    /// <summary>Gives a tag its value, after those that it names. False if a mistake keeps it from having one.</summary>
    /// <param name="waiting">The tags whose values wait for this one.</param>
    private bool Resolve(Tag tag, Dictionary<Tag, bool> resolved, HashSet<Tag> waiting)
    {
        if (!resolved.TryAdd(tag, false) || _settings.GetValueOrDefault(tag) is not { Value: { } formula } setting)
        {
            return resolved[tag];
        }

        waiting.Add(tag);
        foreach (Tag other in formula.Tags)
        {
            if (WhyUnusable(other, waiting) is { } cause)
            {
                throw setting.Text.Wrong(
                    $"{tag.Name} is given by {other.Name}, {cause}",
                    other.Owner.TagOf($"initial_{other.Quantity}") is { } first
                        ? $"use {first.Name}, or a number with its unit"
                        : "give it a number with its unit, and a pressure as an absolute one"
                );
            }

            if (!Resolve(other, resolved, waiting))
            {
                return false;
            }
        }

        waiting.Remove(tag);
        tag.Preset(tag.Allows(formula.Value) ? formula.Value : throw TagReader.OutOfRange(tag, setting.Text));
        return resolved[tag] = true;
    }

    private string? WhyUnusable(Tag other, HashSet<Tag> waiting)
    {
        if (other.Kind == TagKind.Signal)
        {
            return "a signal, which has no value before the run";
        }

        if (other.IsOmitted && !Has(other))
        {
            return "which has no value";
        }

        if (waiting.Count > LongestChain)
        {
            return $"at the end of more than {LongestChain} values that each need the next";
        }

        return waiting.Contains(other) ? "which in turn depends on it" : null;
    }

    private sealed record Setting(YamlValue Text, Formula? Value, Provenance Provenance);
}
