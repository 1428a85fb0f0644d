using System.Runtime.InteropServices;
using System.Text;
using VmdMvr.Dynamics.Scenarios;
using VmdMvr.Dynamics.Scenarios.Yaml;
using VmdMvr.Dynamics.Simulation;

namespace VmdMvr.Dynamics.Native;

/// <summary>The functions of <c>vmdmvr.h</c>, which says what each does. No exception leaves them.</summary>
internal static unsafe class CInterface
{
    internal const int Ok = 0;
    internal const int Stopped = 1;
    private const int BadInput = 2;
    private const int Failed = 3;

    [ThreadStatic]
    private static string? _error;

    [ThreadStatic]
    private static byte[]? _lent;

    [UnmanagedCallersOnly(EntryPoint = "vmdmvr_error")]
    public static nint Error() => Lend(_error ?? "");

    [UnmanagedCallersOnly(EntryPoint = "vmdmvr_create")]
    public static int Create(nint scenario, nint settings, nint seed, long* plant) =>
        Guard(() => *plant = Handles.Add(new Session(Load(scenario, text: 0, settings, seed))));

    [UnmanagedCallersOnly(EntryPoint = "vmdmvr_open")]
    public static int Open(nint scenario, nint text, nint settings, nint seed, int isWholeRun, long* plant) =>
        Guard(() => *plant = Handles.Add(new Session(Load(scenario, text, settings, seed), isWholeRun != 0)));

    [UnmanagedCallersOnly(EntryPoint = "vmdmvr_free")]
    public static void Free(long plant) => Handles.Remove(plant);

    [UnmanagedCallersOnly(EntryPoint = "vmdmvr_text")]
    public static int Tell(long plant, nint what, nint* text) =>
        Guard(plant, session => *text = Lend(SessionText.Of(session, Text(what))));

    [UnmanagedCallersOnly(EntryPoint = "vmdmvr_restore")]
    public static int Restore(long plant, nint snapshot) =>
        Guard(plant, session =>
            session.RestoreIfItFits(SnapshotFile.Read(Encoding.UTF8.GetBytes(Text(snapshot) ?? ""), "snapshot"))
        );

    [UnmanagedCallersOnly(EntryPoint = "vmdmvr_find")]
    public static int Find(long plant, nint name, nint text, int* place, double* value) => Guard(plant, session =>
        {
            string wanted = Text(name) ?? "";
            *place = Array.FindIndex(session.Variables, variable => variable.Name == wanted);
            if (*place < 0)
            {
                throw new ArgumentException(
                    $"unknown tag {Spelling.Quoted(wanted)}; {Spelling.Suggest(wanted, session.Variables.Select(variable => variable.Name), "the simulation's 'variables' lists them all")}"
                );
            }

            if (Text(text) is { } given)
            {
                Flowsheets.Tag tag = session[*place].Tag ?? throw new ArgumentException($"{wanted} takes a number.");
                *value = tag.Unit.FromSi(
                    session.Scenario.Tags.ReadSetting(tag, new YamlText(new Location(wanted), given)).Value
                );
            }
        });

    [UnmanagedCallersOnly(EntryPoint = "vmdmvr_refusal")]
    public static int Refusal(long plant, int place, double value, nint* text) =>
        Guard(plant, session => *text = Lend(session.RefusalOf(place, value) ?? ""));

    [UnmanagedCallersOnly(EntryPoint = "vmdmvr_step")]
    public static int Step(Exchange* exchanges, long count) =>
        count == 1 ? StepAlone(exchanges) : StepTogether(exchanges, count);

    [UnmanagedCallersOnly(EntryPoint = "vmdmvr_get_state")]
    public static int GetState(long plant, double* state, long count) =>
        Guard(plant, session => session.GetState().CopyTo(new Span<double>(state, (int)count)));

    [UnmanagedCallersOnly(EntryPoint = "vmdmvr_set_state")]
    public static int SetState(long plant, double* state, long count) =>
        Guard(plant, session => session.SetState(new ReadOnlySpan<double>(state, (int)count)));

    [UnmanagedCallersOnly(EntryPoint = "vmdmvr_linearize")]
    public static int Linearize(long plant, int* inputs, long inputCount, int* outputs, long outputCount, nint* text) =>
        Guard(plant, session =>
        {
            Variable[] At(int* places, long count) =>
                Array.ConvertAll(new Span<int>(places, (int)count).ToArray(), place => session[place]);
            *text = Lend(LinearText.Of(session, At(inputs, inputCount), At(outputs, outputCount)));
        });

    [UnmanagedCallersOnly(EntryPoint = "vmdmvr_rollout")]
    public static int RollOut(long plant, Rollout* episodes)
    {
        (long Episode, RunResult Result)? ending = null;
        int status = Guard(plant, session => ending = episodes->Run(session));
        if (ending is not var (episode, result))
        {
            return status;
        }

        bool hasFailed = result.Status == RunStatus.Failed;
        _error = hasFailed
            ? FormattableString.Invariant($"In episode {episode}, {result.Reason}")
            : FormattableString.Invariant($"Episode {episode} stopped itself at {result.EndTime} s ({result.Reason})");
        return hasFailed ? Failed : Stopped;
    }

    internal static string? Text(nint utf8) => Marshal.PtrToStringUTF8(utf8);

    /// <summary>Text that stays where it is until the thread lends another.</summary>
    internal static nint Lend(string text)
    {
        _lent = GC.AllocateArray<byte>(Encoding.UTF8.GetByteCount(text) + 1, pinned: true);
        Encoding.UTF8.GetBytes(text, _lent);
        return Marshal.UnsafeAddrOfPinnedArrayElement(_lent, 0);
    }

    private static Scenario Load(nint scenario, nint text, nint settings, nint seed)
    {
        (string, string)[] values =
        [
            .. (Text(settings) ?? "")
                .Split('\n', StringSplitOptions.RemoveEmptyEntries)
                .Select(line => line.Split('=', 2, StringSplitOptions.TrimEntries))
                .Select(parts => (parts[0], parts[^1])),
        ];
        string name = Text(scenario) ?? "";
        SourceFile file = Text(text) is { } given
            ? new SourceFile(name, given, Directory: "")
            : Scenario.FindSource(name);
        return Scenario.Load(file, new Overrides(values, Text(seed), Flag: "set"));
    }

    private static int StepAlone(Exchange* exchange)
    {
        long rows = exchange->Rows;
        exchange->Rows = 0;
        try
        {
            Session session = Handles.Get<Session>(exchange->Plant);
            lock (session)
            {
                exchange->SetInputs(session);
                for (bool goesOn = true; goesOn && exchange->Rows < rows; )
                {
                    goesOn = session.Step(exchange->Ticks);
                    exchange->AddRow(session);
                }

                return (int)(exchange->Status = session.Result is null ? Ok : Stopped);
            }
        }
        catch (Exception cause)
        {
            return (int)(exchange->Status = Refuse(cause));
        }
    }

    /// <summary>Each plant's first exchange is done in a lane, and any others follow.</summary>
    private static int StepTogether(Exchange* exchanges, long count)
    {
        (int Status, string? Error) worst = (Ok, null);
        int status = Guard(() =>
        {
            Exchange[] all = new Span<Exchange>(exchanges, checked((int)count)).ToArray();
            string?[] errors = new string?[all.Length];
            bool[] isInLane = ExchangeBatch.Step(all, (place, cause) =>
            {
                all[place].Status = Refuse(cause);
                errors[place] = cause.Message;
            });
            all.CopyTo(new Span<Exchange>(exchanges, all.Length));
            for (int place = 0; place < all.Length; place++)
            {
                if (!isInLane[place] && StepAlone(exchanges + place) >= BadInput)
                {
                    errors[place] = _error;
                }

                worst = exchanges[place].Status > worst.Status ? ((int)exchanges[place].Status, errors[place]) : worst;
            }
        });
        _error = status == Ok ? worst.Error : _error;
        return Math.Max(status, worst.Status);
    }

    private static int Guard(long plant, Action<Session> act) =>
        Guard(() =>
        {
            Session session = Handles.Get<Session>(plant);
            lock (session)
            {
                act(session);
            }
        });

    private static int Guard(Action act)
    {
        try
        {
            act();
            return Ok;
        }
        catch (Exception cause)
        {
            return Refuse(cause);
        }
    }

    private static int Refuse(Exception cause)
    {
        _error = cause.Message;
        return cause is InputException or ArgumentException or SnapshotException ? BadInput : Failed;
    }
}
