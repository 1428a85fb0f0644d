namespace VmdMvr.Dynamics.Expressions;

/// <summary>Decides where a tape stores its values. One that nobody reads again gives its place to the next, so all stay in the processor's cache.</summary>
/// <remarks>It must be told of each store and each read in the order in which they happen. Kept and given nodes stay in their own places.</remarks>
internal sealed class Slots
{
    // For each node that only the tape itself reads.
    private readonly Dictionary<int, int> _readsLeft;
    private readonly Dictionary<int, int> _places = [];

    // The own places of those nodes. The one that has come free last is on top.
    private readonly Stack<int> _free;

    /// <param name="kept">The nodes whose values are read after the tape has run.</param>
    public Slots(Batch[] batches, IEnumerable<int> kept)
    {
        _readsLeft = batches.SelectMany(batch => batch.Results).Except(kept).ToDictionary(node => node, _ => 0);
        foreach (int operand in batches.SelectMany(batch => batch.Operands).Where(_readsLeft.ContainsKey))
        {
            _readsLeft[operand]++;
        }

        _free = new Stack<int>(_readsLeft.Keys.OrderDescending());
    }

    /// <summary>Whether one operation reads a node, and nothing else does.</summary>
    public bool IsReadOnce(int node) => _readsLeft.GetValueOrDefault(node) == 1;

    public int PlaceOf(int node) => _places.GetValueOrDefault(node, node);

    public int Store(int node) => _readsLeft.ContainsKey(node) ? _places[node] = _free.Pop() : node;

    public int Read(int node)
    {
        if (_readsLeft.ContainsKey(node) && --_readsLeft[node] == 0)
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
        Instruction[] placed = Array.ConvertAll(batch.Instructions, instruction =>
        {
            int Operand(int place) => place < batch.Operation.Arity ? Read(instruction.Operand(place)) : 0;
            return new Instruction(Store(instruction.Result), Operand(0), Operand(1), Operand(2));
        });
        return new Batch(batch.Operation, placed, branch);
    }
}
