using System.Diagnostics.CodeAnalysis;
using System.IO.MemoryMappedFiles;
using System.Runtime.CompilerServices;

namespace VmdMvr.Dynamics.Native;

/// <summary>Machine code that the processor may run. It is freed with this object.</summary>
[SuppressMessage(
    "Design",
    "CA1001",
    Justification = "Any number of runs share the code, so the view's own finalizer frees it."
)]
internal sealed unsafe class ExecutableMemory
{
    // Linux allows a process 65,530 mappings by default. A forked process runs no finalizers, so it would use them all up.
    private const int MostLoaded = 4096;

    private static int _loaded;

    private MemoryMappedViewAccessor? _view;
    private byte* _start;

    ~ExecutableMemory()
    {
        if (_view is not null)
        {
            Interlocked.Decrement(ref _loaded);
        }
    }

    /// <summary>False if the system forbids it, or too much code is loaded.</summary>
    /// <remarks>The code is written through one view and run through another, so no page allows both.</remarks>
    public bool TryLoad(byte[] code)
    {
        if (_loaded >= MostLoaded)
        {
            return false;
        }

        try
        {
            // A forked process must inherit the code, since it goes on with the parent's models.
            using MemoryMappedFile memory = MemoryMappedFile.CreateNew(
                mapName: null,
                code.Length,
                MemoryMappedFileAccess.ReadWriteExecute,
                MemoryMappedFileOptions.None,
                HandleInheritability.Inheritable
            );
            using (MemoryMappedViewStream writing = memory.CreateViewStream(0, 0, MemoryMappedFileAccess.ReadWrite))
            {
                writing.Write(code);
            }

            _view = memory.CreateViewAccessor(0, 0, MemoryMappedFileAccess.ReadExecute);
            _start = (byte*)_view.SafeMemoryMappedViewHandle.DangerousGetHandle();
            Interlocked.Increment(ref _loaded);
            return true;
        }
        catch (Exception refusal) when (refusal is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    /// <summary>Calls a function with two addresses, and returns what it has left in EAX.</summary>
    /// <param name="entry">Where the function begins, in bytes.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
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
