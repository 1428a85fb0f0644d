using System.Diagnostics.CodeAnalysis;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace VmdMvr.Dynamics.Scenarios.Yaml;

/// <summary>Writes values back as YAML that reads as the same values.</summary>
[Experimental(Surface.ForSiblings)]
public static class YamlWriter
{
    public static string Write(YamlMap root)
    {
        using StringWriter text = new() { NewLine = "\n" };
        Emitter emitter = new(text, EmitterSettings.Default.WithIndentedSequences().WithNewLine("\n"));
        emitter.Emit(new StreamStart());
        emitter.Emit(new DocumentStart());
        Emit(emitter, root, isListItem: false);
        emitter.Emit(new DocumentEnd(isImplicit: true));
        emitter.Emit(new StreamEnd());
        return text.ToString();
    }

    private static void Emit(Emitter emitter, YamlValue value, bool isListItem)
    {
        switch (value)
        {
            case YamlText text:
                ScalarStyle style =
                    !text.IsNull && text.Value is "" or "~" or "null" ? ScalarStyle.DoubleQuoted : ScalarStyle.Any;
                style = text.Value.EndsWith('\n') && !isListItem ? ScalarStyle.Literal : style;
                emitter.Emit(
                    new Scalar(
                        AnchorName.Empty,
                        TagName.Empty,
                        text.IsNull ? "null" : text.Value,
                        style,
                        isPlainImplicit: true,
                        isQuotedImplicit: true
                    )
                );
                break;
            case YamlList list:
                emitter.Emit(new SequenceStart(AnchorName.Empty, TagName.Empty, isImplicit: true, SequenceStyle.Block));
                foreach (YamlValue item in list.Items)
                {
                    Emit(emitter, item, isListItem: true);
                }

                emitter.Emit(new SequenceEnd());
                break;
            case YamlMap map:
                emitter.Emit(
                    new MappingStart(
                        AnchorName.Empty,
                        TagName.Empty,
                        isImplicit: true,
                        isListItem ? MappingStyle.Flow : MappingStyle.Block
                    )
                );
                foreach ((YamlText key, YamlValue entry) in map.Entries)
                {
                    Emit(emitter, key, isListItem: false);
                    Emit(emitter, entry, isListItem: false);
                }

                emitter.Emit(new MappingEnd());
                break;
        }
    }
}
