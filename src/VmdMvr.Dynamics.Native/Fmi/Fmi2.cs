using System.Runtime.InteropServices;

namespace VmdMvr.Dynamics.Native.Fmi;

/// <summary>The co-simulation functions of FMI 2.0.</summary>
/// <remarks>A C caller clears its own arguments, so a function leaves out those at the end that it does not use.</remarks>
internal static unsafe class Fmi2
{
    private const int CoSimulationType = 1;
    private const int LastSuccessfulTime = 2;
    private const int Terminated = 3;

    private static readonly nint Version = Marshal.StringToCoTaskMemUTF8("2.0");
    private static readonly nint Platform = Marshal.StringToCoTaskMemUTF8("default");

    [UnmanagedCallersOnly(EntryPoint = "fmi2GetVersion")]
    public static nint GetVersion() => Version;

    [UnmanagedCallersOnly(EntryPoint = "fmi2GetTypesPlatform")]
    public static nint GetTypesPlatform() => Platform;

    [UnmanagedCallersOnly(EntryPoint = "fmi2Instantiate")]
    public static nint Instantiate(
        nint name,
        int type,
        nint token,
        nint resources,
        nint* callbacks,
        int _,
        int isLogging
    )
    {
        // The logger is the first of the callbacks, and the host's own pointer the fifth. It takes a format, in which % and # are special.
        (nint logger, nint host, string instance) = callbacks is null
            ? (0, 0, "")
            : (callbacks[0], callbacks[4], CInterface.Text(name) ?? "");
        void Log(FmiStatus status, string category, string message) =>
            FmiCalls.WithTexts(
                [
                    instance,
                    category,
                    message.Replace("%", "%%", StringComparison.Ordinal).Replace("#", "##", StringComparison.Ordinal),
                ],
                texts =>
                {
                    if (logger != 0)
                    {
                        ((delegate* unmanaged<nint, nint, FmiStatus, nint, nint, void>)logger)(
                            host,
                            texts[0],
                            status,
                            texts[1],
                            texts[2]
                        );
                    }
                }
            );
        return CoSimulation.Instantiate(
            () =>
                type == CoSimulationType
                    ? PathOf(CInterface.Text(resources) ?? "")
                    : throw new NotSupportedException("The FMU is for co-simulation."),
            CInterface.Text(token),
            new FmuLog(Log, isLogging != 0, isFmi2: true)
        );
    }

    [UnmanagedCallersOnly(EntryPoint = "fmi2SetupExperiment")]
    public static FmiStatus SetupExperiment(
        nint instance,
        int _,
        double _1,
        double startTime,
        int hasStop,
        double stopTime
    ) => CoSimulation.Call(instance, fmu => fmu.SetTimes(startTime, hasStop != 0 ? stopTime : null));

    [UnmanagedCallersOnly(EntryPoint = "fmi2EnterInitializationMode")]
    public static FmiStatus EnterInitializationMode(nint instance) =>
        CoSimulation.Call(instance, fmu => fmu.RequireUninitialized());

    [UnmanagedCallersOnly(EntryPoint = "fmi2DoStep")]
    public static FmiStatus DoStep(nint instance, double from, double size) =>
        CoSimulation.Call(instance, fmu => fmu.Step(from, size)) is var status
        && status == FmiStatus.Ok
        && Handles.Find<CoSimulation>(instance)?.HasStopped == true
            ? FmiStatus.Discard
            : status;

    [UnmanagedCallersOnly(EntryPoint = "fmi2GetRealStatus")]
    public static FmiStatus GetRealStatus(nint instance, int kind, double* value) =>
        kind == LastSuccessfulTime ? CoSimulation.Call(instance, fmu => *value = fmu.Time) : FmiStatus.Discard;

    [UnmanagedCallersOnly(EntryPoint = "fmi2GetBooleanStatus")]
    public static FmiStatus GetBooleanStatus(nint instance, int kind, int* value) =>
        kind == Terminated ? CoSimulation.Call(instance, fmu => *value = fmu.HasStopped ? 1 : 0) : FmiStatus.Discard;

    [UnmanagedCallersOnly(EntryPoint = "fmi2FreeInstance")]
    public static void FreeInstance(nint instance) => Handles.Remove(instance);

    [UnmanagedCallersOnly(EntryPoint = "fmi2SetDebugLogging")]
    public static FmiStatus SetDebugLogging(nint instance, int isOn, nuint count, nint* categories) =>
        FmiCalls.SetLogging(instance, isOn != 0, count, categories);

    [UnmanagedCallersOnly(EntryPoint = "fmi2ExitInitializationMode")]
    public static FmiStatus ExitInitializationMode(nint instance) => CoSimulation.Call(instance, fmu => fmu.Begin());

    [UnmanagedCallersOnly(EntryPoint = "fmi2Terminate")]
    public static FmiStatus Terminate(nint instance) => CoSimulation.Call(instance, fmu => fmu.Terminate());

    [UnmanagedCallersOnly(EntryPoint = "fmi2Reset")]
    public static FmiStatus Reset(nint instance) => CoSimulation.Call(instance, fmu => fmu.Reset());

    [UnmanagedCallersOnly(EntryPoint = "fmi2GetReal")]
    public static FmiStatus GetReal(nint instance, uint* places, nuint count, double* values) =>
        FmiCalls.Get(instance, places, count, values);

    [UnmanagedCallersOnly(EntryPoint = "fmi2SetReal")]
    public static FmiStatus SetReal(nint instance, uint* places, nuint count, double* values) =>
        FmiCalls.Set(instance, places, count, values);

    [UnmanagedCallersOnly(EntryPoint = "fmi2GetFMUstate")]
    public static FmiStatus GetFmustate(nint instance, nint* state) => FmiCalls.GetState(instance, state);

    [UnmanagedCallersOnly(EntryPoint = "fmi2SetFMUstate")]
    public static FmiStatus SetFmustate(nint instance, nint state) => FmiCalls.SetState(instance, state);

    [UnmanagedCallersOnly(EntryPoint = "fmi2FreeFMUstate")]
    public static FmiStatus FreeFmustate(nint instance, nint* state) => FmiCalls.FreeState(instance, state);

    [UnmanagedCallersOnly(EntryPoint = "fmi2SerializedFMUstateSize")]
    public static FmiStatus SerializedFmustateSize(nint instance, nint state, nuint* size) =>
        FmiCalls.SizeOfState(instance, state, size);

    [UnmanagedCallersOnly(EntryPoint = "fmi2SerializeFMUstate")]
    public static FmiStatus SerializeFmustate(nint instance, nint state, byte* bytes, nuint size) =>
        FmiCalls.Serialize(instance, state, bytes, size);

    [UnmanagedCallersOnly(EntryPoint = "fmi2DeSerializeFMUstate")]
    public static FmiStatus DeSerializeFmustate(nint instance, byte* bytes, nuint size, nint* state) =>
        FmiCalls.Deserialize(instance, bytes, size, state);

    /// <summary>Hosts write file:/x, file:///x or a plain path, with or without escapes.</summary>
    private static string PathOf(string location)
    {
        string path =
            !location.StartsWith("file:", StringComparison.OrdinalIgnoreCase) ? location
            : location[5..].Replace("//localhost/", "///", StringComparison.Ordinal) is var rest
            && rest.TrimStart('/') is [_, ':', ..] onDrive
                ? onDrive
            : rest.StartsWith("///", StringComparison.Ordinal) ? rest[2..]
            : rest;
        return Directory.Exists(Uri.UnescapeDataString(path)) ? Uri.UnescapeDataString(path) : path;
    }
}
