using System.Runtime.InteropServices;

namespace VmdMvr.Dynamics.Native.Fmi;

/// <summary>The co-simulation functions of FMI 3.0.</summary>
/// <remarks>A C caller clears its own arguments, so a function leaves out those at the end that it does not use.</remarks>
internal static unsafe class Fmi3
{
    private static readonly nint Version = Marshal.StringToCoTaskMemUTF8("3.0");

    [UnmanagedCallersOnly(EntryPoint = "fmi3GetVersion")]
    public static nint GetVersion() => Version;

    [UnmanagedCallersOnly(EntryPoint = "fmi3InstantiateCoSimulation")]
    public static nint InstantiateCoSimulation(
        nint _,
        nint token,
        nint resources,
        byte _1,
        byte isLogging,
        byte _2,
        byte _3,
        nint _4,
        nuint _5,
        nint host,
        nint logger
    ) =>
        CoSimulation.Instantiate(
            () => CInterface.Text(resources) ?? "",
            CInterface.Text(token),
            new FmuLog((status, category, message) => FmiCalls.WithTexts([category, message], texts =>
                    {
                        if (logger != 0)
                        {
                            ((delegate* unmanaged<nint, FmiStatus, nint, nint, void>)logger)(
                                host,
                                status,
                                texts[0],
                                texts[1]
                            );
                        }
                    }), isLogging != 0, isFmi2: false)
        );

    [UnmanagedCallersOnly(EntryPoint = "fmi3EnterInitializationMode")]
    public static FmiStatus EnterInitializationMode(
        nint instance,
        byte _,
        double _1,
        double startTime,
        byte hasStop,
        double stopTime
    ) => CoSimulation.Call(instance, fmu => fmu.SetTimes(startTime, hasStop != 0 ? stopTime : null));

    [UnmanagedCallersOnly(EntryPoint = "fmi3DoStep")]
    public static FmiStatus DoStep(
        nint instance,
        double from,
        double size,
        byte _,
        byte* needsEvent,
        byte* terminates,
        byte* returnsEarly,
        double* reached
    ) => CoSimulation.Call(instance, fmu =>
        {
            fmu.Step(from, size);
            *needsEvent = 0;
            *terminates = fmu.HasStopped ? (byte)1 : (byte)0;
            *returnsEarly = 0;
            *reached = fmu.Time;
        });

    [UnmanagedCallersOnly(EntryPoint = "fmi3FreeInstance")]
    public static void FreeInstance(nint instance) => Handles.Remove(instance);

    [UnmanagedCallersOnly(EntryPoint = "fmi3SetDebugLogging")]
    public static FmiStatus SetDebugLogging(nint instance, byte isOn, nuint count, nint* categories) =>
        FmiCalls.SetLogging(instance, isOn != 0, count, categories);

    [UnmanagedCallersOnly(EntryPoint = "fmi3ExitInitializationMode")]
    public static FmiStatus ExitInitializationMode(nint instance) => CoSimulation.Call(instance, fmu => fmu.Begin());

    [UnmanagedCallersOnly(EntryPoint = "fmi3Terminate")]
    public static FmiStatus Terminate(nint instance) => CoSimulation.Call(instance, fmu => fmu.Terminate());

    [UnmanagedCallersOnly(EntryPoint = "fmi3Reset")]
    public static FmiStatus Reset(nint instance) => CoSimulation.Call(instance, fmu => fmu.Reset());

    [UnmanagedCallersOnly(EntryPoint = "fmi3GetFloat64")]
    public static FmiStatus GetFloat64(nint instance, uint* places, nuint count, double* values) =>
        FmiCalls.Get(instance, places, count, values);

    [UnmanagedCallersOnly(EntryPoint = "fmi3SetFloat64")]
    public static FmiStatus SetFloat64(nint instance, uint* places, nuint count, double* values) =>
        FmiCalls.Set(instance, places, count, values);

    [UnmanagedCallersOnly(EntryPoint = "fmi3GetFMUState")]
    public static FmiStatus GetFmuState(nint instance, nint* state) => FmiCalls.GetState(instance, state);

    [UnmanagedCallersOnly(EntryPoint = "fmi3SetFMUState")]
    public static FmiStatus SetFmuState(nint instance, nint state) => FmiCalls.SetState(instance, state);

    [UnmanagedCallersOnly(EntryPoint = "fmi3FreeFMUState")]
    public static FmiStatus FreeFmuState(nint instance, nint* state) => FmiCalls.FreeState(instance, state);

    [UnmanagedCallersOnly(EntryPoint = "fmi3SerializedFMUStateSize")]
    public static FmiStatus SerializedFmuStateSize(nint instance, nint state, nuint* size) =>
        FmiCalls.SizeOfState(instance, state, size);

    [UnmanagedCallersOnly(EntryPoint = "fmi3SerializeFMUState")]
    public static FmiStatus SerializeFmuState(nint instance, nint state, byte* bytes, nuint size) =>
        FmiCalls.Serialize(instance, state, bytes, size);

    [UnmanagedCallersOnly(EntryPoint = "fmi3DeserializeFMUState")]
    public static FmiStatus DeserializeFmuState(nint instance, byte* bytes, nuint size, nint* state) =>
        FmiCalls.Deserialize(instance, bytes, size, state);
}
