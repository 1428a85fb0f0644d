using VmdMvr.Dynamics.Expressions.Compiling;

namespace VmdMvr.Dynamics.Native;

/// <summary>Keeps values that have just been stored in spare registers too, for the statements that follow.</summary>
/// <remarks>Reading such a value back from memory takes about eight cycles, and in a solve each row waits for the one before.</remarks>
/// <param name="stores">Statements that run one after the other.</param>
internal sealed class RecentStores(List<Store> stores)
{
    // The registers from 6 to 15. On Windows a function would have to save them first.
    private const int FirstRegister = 6;
    private const int Registers = 10;

    // For each register: the index of the place whose value it has.
    private readonly int?[] _places = new int?[Registers];
    private int _next;

    /// <summary>The number of the register that has a place's value; null if none has.</summary>
    public int? RegisterOf(Place place) =>
        !place.IsFactor && Array.IndexOf(_places, place.Index) is >= 0 and var found ? FirstRegister + found : null;

    /// <summary>The number of the register that is to keep a statement's result; null if that is not read soon.</summary>
    public int? Keep(int statement)
    {
        Place target = stores[statement].Target;
        if (RegisterOf(target) is { } outdated)
        {
            _places[outdated - FirstRegister] = null;
        }

        if (OperatingSystem.IsWindows() || !IsReadSoon(target, after: statement))
        {
            return null;
        }

        _next = (_next + 1) % Registers;
        _places[_next] = target.Index;
        return FirstRegister + _next;
    }

    private static bool Reads(Term term, Place wanted) =>
        term switch
        {
            Place place => !place.IsFactor && place.Index == wanted.Index,
            _ => Array.Exists(((Result)term).Operands, operand => Reads(operand, wanted)),
        };

    private bool IsReadSoon(Place place, int after) =>
        stores.Skip(after + 1).Take(Registers).Any(store => Reads(store.Value, place));
}
