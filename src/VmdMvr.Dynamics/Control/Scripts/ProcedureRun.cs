using System.Text.RegularExpressions;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Integration;

namespace VmdMvr.Dynamics.Control;

/// <summary>How far one list of steps has come, with the procedures that it has called.</summary>
/// <param name="isProcedure">False for the actions of the timeline or a rule, which never wait.</param>
internal sealed class ProcedureRun(bool isProcedure)
{
    public bool IsProcedure { get; } = isProcedure;

    /// <summary>The innermost call is last. Empty once it has ended.</summary>
    public List<Frame> Frames { get; } = [];

    /// <summary>The tick at which its present step began to wait.</summary>
    public long? WaitingSince { get; set; }

    /// <summary>In s: how long its present step waits, at most. It is null until that is worked out.</summary>
    public double? Duration { get; set; }

    /// <summary>The tick from which the condition that it waits for has been true.</summary>
    public long? TrueSince { get; set; }

    public bool IsIn(string procedure)
    {
        foreach (var frame in Frames)
        {
            if (frame.Name == procedure)
            {
                return IsProcedure;
            }
        }

        return false;
    }

    /// <summary>A procedure can go on in another scenario only if its steps are the same there.</summary>
    public void SaveOrLoad(Archive archive, IReadOnlyDictionary<string, IReadOnlyList<Step>> procedures)
    {
        long? waitingSince = WaitingSince;
        long? trueSince = TrueSince;
        archive.SaveOrLoadTicks("waiting since", ref waitingSince);
        archive.SaveOrLoadTicks("true since", ref trueSince);
        WaitingSince = waitingSince;
        TrueSince = trueSince;

        // A fixed duration is not kept, so that a resumed scenario can give a time-out another.
        bool isFixed =
            Frames is not [.., var last] || last.Steps.ElementAtOrDefault(last.Next)?.Duration?.IsFixed != false;
        double duration = archive.SaveOrLoadValue("duration", isFixed ? double.NaN : Duration ?? double.NaN);
        Duration = double.IsNaN(duration) ? null : duration;
        for (int depth = 0, count = archive.SaveOrLoadCount("calls", Frames.Count); depth < count; depth++)
        {
            Frame? frame = Frames.ElementAtOrDefault(depth);
            string? name = frame?.Name;
            string? steps = frame is null ? null : Signature(frame.Steps);
            archive.SaveOrLoad($"name {depth + 1}", ref name);
            archive.SaveOrLoad($"steps {depth + 1}", ref steps);
            int next = (int)archive.SaveOrLoadValue($"next {depth + 1}", frame?.Next ?? 0);
            if (archive.IsLoading)
            {
                Frames.Add(
                    procedures.GetValueOrDefault(name ?? "") is { } same
                    && AreSame(same, steps ?? "")
                    && next >= 0
                    && next <= same.Count
                        ? new Frame(name!, same) { Next = next }
                        : throw new SnapshotException(
                            $"the procedure '{name}' was running in it, and has other steps in this scenario or none",
                            "keep that procedure as it was, or take the snapshot after it has ended"
                        )
                );
            }
        }
    }

    private static string Signature(IReadOnlyList<Step> steps) =>
        string.Join("; ", steps.Select(step => step.Signature));

    /// <summary>Whether steps are those that a snapshot holds. Where it has a number, they may name a parameter.</summary>
    /// <remarks>Version 0.1 saved "wait 300 s" for what is now "wait recipe.purge_time". So each parameter also matches a number.</remarks>
    private static bool AreSame(IReadOnlyList<Step> steps, string saved)
    {
        const string Quantity = @"[-+]?[.0-9][^;,<>=]*?";
        IEnumerable<string> parameters = steps
            .SelectMany(step => step.Formulas)
            .SelectMany(formula => formula.Tags)
            .Where(tag => tag.Kind == TagKind.Parameter)
            .Select(tag => Regex.Escape(tag.Name));

        // A value that is a tag alone has the signature TAG+0e0. The odd parts are the parameters.
        string anyParameter =
            $@"((?<![\w.])(?:{string.Join('|', parameters.DefaultIfEmpty("(?!)"))})(?![\w.])(?:\+0e0)?)";
        IEnumerable<string> parts = Regex
            .Split(Signature(steps), anyParameter)
            .Select((part, place) => place % 2 == 0 ? Regex.Escape(part) : $"(?:{Regex.Escape(part)}|{Quantity})");
        return saved == Signature(steps) || Regex.IsMatch(saved, $"^{string.Concat(parts)}$");
    }

    internal sealed class Frame(string name, IReadOnlyList<Step> steps)
    {
        public string Name { get; } = name;

        public IReadOnlyList<Step> Steps { get; } = steps;

        public int Next { get; set; }
    }
}
