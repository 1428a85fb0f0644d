namespace VmdMvr.Dynamics.Expressions;

/// <summary>Gives places to the values that only a tape itself reads. One that is not read again gives its place to the next.</summary>
/// <remarks>It must be told of each store and each read in the order in which they happen. Its places come after the lasting ones.</remarks>
internal sealed class Slots
{
    private readonly Places _lasting;

    // By node.
    private readonly bool[] _isPassing;
    private readonly int[] _readsLeft;
    private readonly int[] _places;

    // The place that has come free last is on top.
    private readonly Stack<int> _free = [];
    private int _nextPlace;

    /// <param name="isKept">Whether a node's value is read after the tape has run, from its lasting place.</param>
    public Slots(Schedule schedule, Places lasting, Func<int, bool> isKept)
    {
        int nodes = schedule.Results.LastOrDefault() + 1;
        _lasting = lasting;
        _isPassing = new bool[nodes];
        _readsLeft = new int[nodes];
        _places = new int[nodes];
        schedule.Results.ForEach(node => _isPassing[node] = !isKept(node));
        schedule.Operands().ForEach(node => _readsLeft[node]++);
        _nextPlace = lasting.Count;
    }

    /// <summary>Whether one operation reads a node, and nothing else does.</summary>
    public bool IsReadOnce(int node) => _isPassing[node] && _readsLeft[node] == 1;

    public int PlaceOf(int node) => _isPassing[node] ? _places[node] : _lasting[node];

    public int Store(int node)
    {
        if (_isPassing[node])
        {
            _places[node] = _free.TryPop(out int place) ? place : _nextPlace++;
        }

        return PlaceOf(node);
    }

    public int Read(int node)
    {
        if (_isPassing[node] && --_readsLeft[node] == 0)
        {
            _free.Push(_places[node]);
        }

        return PlaceOf(node);
    }

    /// <summary>The same batches with places instead of nodes, for the interpreter.</summary>
    public Batch[] Assign(Batch[] batches) => Array.ConvertAll(batches, Assign);

    private Batch Assign(Batch batch)
    {
        Batch[]? branch = batch.Branch is null ? null : Assign(batch.Branch);
        int arity = batch.Operation.Arity;
        Instruction[] placed = new Instruction[batch.Instructions.Length];
        for (int index = 0; index < placed.Length; index++)
        {
            (int result, int a, int b, int c) = batch.Instructions[index];
            (a, b, c) = (Read(a), arity > 1 ? Read(b) : 0, arity > 2 ? Read(c) : 0);
            placed[index] = new Instruction(Store(result), a, b, c);
        }

        return new Batch(batch.Operation, placed, branch);
    }
}
