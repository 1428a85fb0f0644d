namespace VmdMvr.Dynamics.Expressions;

/// <summary>Keeps what was made for the last few keys, so that the runs of a dataset or a sweep share it.</summary>
internal sealed class Recent<TValue>(int most)
{
    // The one that was used last is the last.
    private readonly OrderedDictionary<GraphKey, TValue> _kept = [];

    /// <summary>Other threads wait meanwhile, so that all get the same.</summary>
    public TValue GetOrMake(GraphKey key, Func<TValue> make)
    {
        lock (_kept)
        {
            TValue value = _kept.Remove(key, out TValue? kept) ? kept : make();
            _kept.Add(key, value);
            if (_kept.Count > most)
            {
                _kept.RemoveAt(0);
            }

            return value;
        }
    }
}
