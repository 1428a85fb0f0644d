using System.Runtime.InteropServices;
using VmdMvr.Dynamics.Scenarios;
using VmdMvr.Dynamics.Simulation;

namespace VmdMvr.Dynamics.Native.Fmi;

/// <summary>The calls that are the same in FMI 2 and 3 but for their names.</summary>
internal static unsafe class FmiCalls
{
    public static FmiStatus Get(nint instance, uint* places, nuint count, double* values) =>
        CoSimulation.Call(instance, fmu =>
        {
            for (nuint index = 0; index < count; index++)
            {
                values[index] = fmu.Get(places[index]);
            }
        });

    public static FmiStatus Set(nint instance, uint* places, nuint count, double* values) =>
        CoSimulation.Call(instance, fmu =>
        {
            for (nuint index = 0; index < count; index++)
            {
                fmu.Set(places[index], values[index]);
            }
        });

    public static FmiStatus SetLogging(nint instance, bool isOn, nuint count, nint* categories) =>
        CoSimulation.Call(instance, fmu =>
            fmu.Log.Switch(
                isOn,
                [.. Enumerable.Range(0, (int)count).Select(index => CInterface.Text(categories[index]) ?? "")]
            )
        );

    public static FmiStatus GetState(nint instance, nint* state) => CoSimulation.Call(instance, fmu =>
        {
            // A state that the host passes in is to be overwritten in place.
            SavedState saved = Handles.Find<SavedState>(*state)
                ?? Handles.Get<SavedState>(*state = (nint)Handles.Add(new SavedState()));
            saved.Snapshot = fmu.Save();
        });

    public static FmiStatus SetState(nint instance, nint state) =>
        CoSimulation.Call(instance, fmu => fmu.Load(Handles.Get<SavedState>(state).Snapshot));

    public static FmiStatus FreeState(nint instance, nint* state) => CoSimulation.Call(instance, _ =>
        {
            if (state is not null && Handles.Find<SavedState>(*state) is not null)
            {
                Handles.Remove(*state);
                *state = 0;
            }
        });

    public static FmiStatus SizeOfState(nint instance, nint state, nuint* size) =>
        CoSimulation.Call(instance, _ => *size = (nuint)BytesOf(state).Length);

    public static FmiStatus Serialize(nint instance, nint state, byte* bytes, nuint size) =>
        CoSimulation.Call(instance, _ => BytesOf(state).CopyTo(new Span<byte>(bytes, checked((int)size))));

    public static FmiStatus Deserialize(nint instance, byte* bytes, nuint size, nint* state) =>
        CoSimulation.Call(instance, _ =>
            *state = (nint)
                Handles.Add(
                    new SavedState
                    {
                        Snapshot = SnapshotFile.Read(
                            new Span<byte>(bytes, checked((int)size)).ToArray(),
                            "the FMU's state"
                        ),
                    }
                )
        );

    /// <summary>For variables of a type that the FMU has none of.</summary>
    public static FmiStatus NoneOfType(nint instance, nuint count) =>
        count == 0
            ? FmiStatus.Ok
            : CoSimulation.Call(instance, _ =>
                throw new NotSupportedException("All variables of this FMU are real numbers.")
            );

    public static FmiStatus Unsupported(nint instance) =>
        CoSimulation.Call(instance, _ =>
            throw new NotSupportedException("The model description does not offer this function.")
        );

    /// <summary>Has texts in native memory for the length of a call.</summary>
    public static void WithTexts(string[] texts, Action<nint[]> call)
    {
        nint[] pointers = Array.ConvertAll(texts, Marshal.StringToCoTaskMemUTF8);
        call(pointers);
        Array.ForEach(pointers, Marshal.FreeCoTaskMem);
    }

    private static byte[] BytesOf(nint state) => SnapshotFile.Write(Handles.Get<SavedState>(state).Snapshot);

    private sealed class SavedState
    {
        public Snapshot Snapshot { get; set; } = new();
    }
}
