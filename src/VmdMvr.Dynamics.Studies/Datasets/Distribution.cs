using MathNet.Numerics.Distributions;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Scenarios;
using VmdMvr.Dynamics.Scenarios.Quantities;
using VmdMvr.Dynamics.Scenarios.Yaml;

namespace VmdMvr.Dynamics.Studies.Datasets;

/// <summary>The values that a tag can be given.</summary>
/// <param name="Quantile">From a share between 0 and 1 to SI units.</param>
internal sealed record Distribution(YamlText Key, Tag Tag, Func<double, double> Quantile)
{
    // Rounded, so that the episode's scenario and its row in the table hold the very same value.
    private const int Digits = 9;

    private static readonly string[] Kinds = ["uniform", "log_uniform", "normal", "choice"];

    public static Distribution Read(YamlText key, YamlValue value, TagReader tags, bool duringRun)
    {
        Tag tag = tags.FindSettable(key, duringRun);
        string example = $"{{ uniform: [{tag.Format(tag.Minimum)}, {tag.Format(tag.Maximum)}] }}";
        if (value.AsMap(example).Entries is not [var (name, arguments)])
        {
            throw value.Wrong("one distribution belongs here", $"write it like {example}");
        }

        string kind = Kinds[
            (
                name with
                {
                    Value = name.Value.Replace('-', '_').Replace("loguniform", "log_uniform", StringComparison.Ordinal),
                }
            ).OneOf(Kinds)
        ];
        return new Distribution(
            key,
            tag,
            kind == "normal" ? ReadNormal(tag, arguments, tags) : ReadListed(kind, tag, arguments, tags)
        );
    }

    /// <summary>As a scenario would give it.</summary>
    public YamlText Draw(double share) => new(Key.Where, Tag.Format(Quantile(share), Digits));

    /// <summary>The same as a table holds it: a choice's name, or a number in the tag's unit.</summary>
    public object Cell(double share) =>
        Tag.Choices.Count > 0 ? Draw(share).Value : Tag.Unit.Shown(Quantile(share), Digits);

    private static Func<double, double> ReadListed(string kind, Tag tag, YamlValue arguments, TagReader tags)
    {
        double[] values = [.. arguments.AsOneOrMore().Select(item => tags.ReadConstant(tag, item))];
        if (kind == "choice")
        {
            return values.Length > 0
                ? share => values[(int)(share * values.Length)]
                : throw arguments.Wrong("there is nothing to choose from", "list the values");
        }

        (double low, double high) = tags.ReadRange(tag, arguments);
        high += tag.IsWholeNumber ? 1 : 0;
        double Whole(double value) => tag.IsWholeNumber ? Math.Floor(value) : value;
        return kind == "uniform" ? share => Whole(low + (share * (high - low)))
            : low > 0 ? share => Whole(low * Elementary.Pow(high / low, share))
            : throw arguments.Wrong("a logarithm needs limits above zero", "raise the lower one, or use 'uniform'");
    }

    /// <summary>Truncated to the tag's range, so that nothing piles up at its limits.</summary>
    private static Func<double, double> ReadNormal(Tag tag, YamlValue arguments, TagReader tags)
    {
        IReadOnlyList<YamlValue> given = arguments is YamlMap named
            ? [named.Only("mean", "sd").Required("mean", "5 %"), named.Required("sd", "1 %")]
            : arguments.AsOneOrMore();
        if (tag.IsWholeNumber || given is not [var middle, var spread])
        {
            throw tag.IsWholeNumber
                ? arguments.Wrong($"{tag.Name} takes whole numbers or names", "use 'choice' or 'uniform'")
                : arguments.Wrong("a mean and a standard deviation belong here", "write them like [80 degC, 2 K]");
        }

        double mean = tags.ReadConstant(tag, middle);
        double deviation = QuantityParser.Parse(spread.Text(), tag.Unit.Difference, spread.Where).Value;
        (double low, double high) =
            deviation > 0
                ? (Normal.CDF(mean, deviation, tag.Minimum), Normal.CDF(mean, deviation, tag.Maximum))
                : throw spread.Wrong("the standard deviation is not above zero", "give a larger one");
        return share =>
            Math.Clamp(Normal.InvCDF(mean, deviation, low + (share * (high - low))), tag.Minimum, tag.Maximum);
    }
}
