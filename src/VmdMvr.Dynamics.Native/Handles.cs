using System.Collections.Concurrent;

namespace VmdMvr.Dynamics.Native;

/// <summary>The objects that a host holds. A handle is a number that is never used twice, so a stale one is an error and no crash.</summary>
internal static class Handles
{
    private static readonly ConcurrentDictionary<long, object> Held = [];
    private static long _last;

    public static long Add(object target)
    {
        long handle = Interlocked.Increment(ref _last);
        Held[handle] = target;
        return handle;
    }

    public static T? Find<T>(long handle)
        where T : class => Held.TryGetValue(handle, out object? target) ? target as T : null;

    public static T Get<T>(long handle)
        where T : class =>
        Find<T>(handle) ?? throw new ArgumentException("The handle is closed, or is not one of this kind.");

    public static void Remove(long handle) => Held.TryRemove(handle, out _);
}
