using System.Diagnostics.CodeAnalysis;
using System.IO.MemoryMappedFiles;

namespace VmdMvr.Dynamics.Native;

/// <summary>Machine code that the processor may run. It is freed with this object.</summary>
[SuppressMessage(
    "Design",
    "CA1001",
    Justification = "Any number of runs share the code, so the view's own finalizer frees it."
)]
internal sealed unsafe class ExecutableMemory
{
    private MemoryMappedViewAccessor? _view;
    private byte* _start;

    /// <summary>False if the system forbids it. The code is written through one view and run through another, so no page allows both.</summary>
    public bool TryLoad(byte[] code)
    {
        try
        {
            using MemoryMappedFile memory = MemoryMappedFile.CreateNew(
                mapName: null,
                code.Length,
                MemoryMappedFileAccess.ReadWriteExecute
            );
            using (MemoryMappedViewStream writing = memory.CreateViewStream(0, 0, MemoryMappedFileAccess.ReadWrite))
            {
                writing.Write(code);
            }

            _view = memory.CreateViewAccessor(0, 0, MemoryMappedFileAccess.ReadExecute);
            _start = (byte*)_view.SafeMemoryMappedViewHandle.DangerousGetHandle();
            return true;
        }
        catch (Exception refusal) when (refusal is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    /// <summary>Calls a function with two addresses, and returns what it has left in EAX.</summary>
    /// <param name="entry">Where the function begins, in bytes.</param>
    public int Call(int entry, ref double first, ref double second)
    {
        fixed (double* one = &first)
        fixed (double* other = &second)
        {
            int result = ((delegate* unmanaged[SuppressGCTransition]<double*, double*, int>)(_start + entry))(
                one,
                other
            );
            GC.KeepAlive(this);
            return result;
        }
    }
}
