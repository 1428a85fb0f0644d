using System.Collections.Concurrent;

namespace VmdMvr.Dynamics.Scenarios;

/// <summary>What some texts were read as, because every episode of a dataset reads the same ones. When it is full, it starts anew.</summary>
internal sealed class Remembered<TKey, TValue>(int most)
    where TKey : notnull
{
    private readonly ConcurrentDictionary<TKey, TValue> _values = [];

    public bool TryGet(TKey key, out TValue value) => _values.TryGetValue(key, out value!);

    /// <summary>Returns the value.</summary>
    public TValue Add(TKey key, TValue value)
    {
        if (_values.Count >= most)
        {
            _values.Clear();
        }

        return _values[key] = value;
    }
}
