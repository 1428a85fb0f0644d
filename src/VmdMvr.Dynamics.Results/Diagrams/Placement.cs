using VmdMvr.Dynamics.Control;

namespace VmdMvr.Dynamics.Results.Diagrams;

/// <summary>Puts units into the cells of a grid so that pipes are short and seldom cross, by simulated annealing from a fixed seed.</summary>
internal sealed class Placement(int units, (int From, int To)[] pipes, int columns, int rows)
{
    private const double CostOfCrossing = 2.5;
    private const double CostOfBend = 0.6;
    private const double CostOfGoingBack = 0.15;

    // A larger plant needs more moves, but nobody should wait long for a drawing.
    private readonly int _moves = Math.Clamp(60 * units * units, 30_000, 120_000);

    // The cell of each unit, and then the free cells.
    private readonly (int X, int Y)[] _cells =
    [
        .. Enumerable.Range(0, columns * rows).Select(cell => (cell % columns, cell / columns)),
    ];

    public (int X, int Y)[] Find()
    {
        RandomStream random = new(1, "placement");
        int[][] pipesOf =
        [
            .. _cells.Select(
                (_, unit) =>
                    Enumerable
                        .Range(0, pipes.Length)
                        .Where(pipe => pipes[pipe].From == unit || pipes[pipe].To == unit)
                        .ToArray()
            ),
        ];
        for (int move = 0; move < _moves && units > 0; move++)
        {
            int one = (int)(random.Uniform(3L * move) * units);
            int other = (int)(random.Uniform((3L * move) + 1) * _cells.Length);
            double before = Cost(pipesOf[one]) + Cost(pipesOf[other]);
            double temperature = 3 * Elementary.Exp(-3.5 * move / _moves);
            (_cells[one], _cells[other]) = (_cells[other], _cells[one]);
            if (
                Cost(pipesOf[one]) + Cost(pipesOf[other]) - before
                > -temperature * Elementary.Log(random.Uniform((3L * move) + 2))
            )
            {
                (_cells[one], _cells[other]) = (_cells[other], _cells[one]);
            }
        }

        // Rows and columns that have stayed empty are closed up.
        (int X, int Y)[] used = _cells[..units];
        return
        [
            .. used.Select(cell =>
                (
                    used.Where(other => other.X < cell.X).DistinctBy(other => other.X).Count(),
                    used.Where(other => other.Y < cell.Y).DistinctBy(other => other.Y).Count()
                )
            ),
        ];
    }

    private static int Side((int X, int Y) from, (int X, int Y) to, (int X, int Y) point) =>
        ((to.X - from.X) * (point.Y - from.Y)) - ((to.Y - from.Y) * (point.X - from.X));

    private double Cost(int[] some)
    {
        double cost = 0;
        foreach (int pipe in some)
        {
            var (from, to) = (_cells[pipes[pipe].From], _cells[pipes[pipe].To]);
            int length = Math.Abs(to.X - from.X) + Math.Abs(to.Y - from.Y);
            cost += length + (length > 1 ? CostOfBend : 0) + (to.X < from.X || to.Y < from.Y ? CostOfGoingBack : 0);
            for (int other = 0; length > 1 && other < pipes.Length; other++)
            {
                var (start, end) = (_cells[pipes[other].From], _cells[pipes[other].To]);
                cost +=
                    Side(from, to, start) * Side(from, to, end) < 0 && Side(start, end, from) * Side(start, end, to) < 0
                        ? CostOfCrossing
                        : 0;
            }
        }

        return cost;
    }
}
