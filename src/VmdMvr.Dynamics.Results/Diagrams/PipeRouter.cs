using System.Drawing;

namespace VmdMvr.Dynamics.Results.Diagrams;

/// <summary>Lays pipes at right angles around boxes, on a grid, by A*. Bends, crossings and shared stretches cost extra.</summary>
internal sealed class PipeRouter
{
    private const int CostOfBend = 4;
    private const int CostOfCrossing = 8;
    private const int CostOfSharing = 60;

    private static readonly Size[] Directions = [new(1, 0), new(0, 1), new(-1, 0), new(0, -1)];

    private readonly Rectangle _sheet;
    private readonly bool[,] _isBlocked;

    // For each point, whether a pipe passes it horizontally, and vertically.
    private readonly bool[,,] _isTaken;

    public PipeRouter(Size sheet, IEnumerable<Rectangle> boxes)
    {
        _sheet = new Rectangle(default, sheet);
        _isBlocked = new bool[sheet.Width, sheet.Height];
        _isTaken = new bool[sheet.Width, sheet.Height, 2];
        foreach (Rectangle box in boxes)
        {
            for (int point = 0; point < (box.Width + 1) * (box.Height + 1); point++)
            {
                _isBlocked[box.X + (point % (box.Width + 1)), box.Y + (point / (box.Width + 1))] = true;
            }
        }
    }

    /// <summary>Its corners, from one box's edge to the other's.</summary>
    public List<Point> Lay(Rectangle from, Rectangle to)
    {
        Dictionary<(Point At, int Heading), (Point At, int Heading)?> reached = [];
        PriorityQueue<(Point At, int Heading, int Cost, (Point, int)? Before), int> open = new();
        Dictionary<(Point, int), int> ends = Nozzles(to)
            .ToDictionary(nozzle => (nozzle.At, (nozzle.Heading + 2) % 4), nozzle => nozzle.Cost);
        void Offer(Point at, int heading, int cost, (Point, int)? before) =>
            open.Enqueue(
                (at, heading, cost, before),
                cost
                    + Math.Abs(at.X - Math.Clamp(at.X, to.Left, to.Right))
                    + Math.Abs(at.Y - Math.Clamp(at.Y, to.Top, to.Bottom))
            );
        foreach ((Point at, int heading, int cost) in Nozzles(from))
        {
            Offer(at, heading, cost, null);
        }

        while (true)
        {
            var here = open.Dequeue();
            if (!reached.TryAdd((here.At, here.Heading), here.Before))
            {
                continue;
            }

            if (ends.ContainsKey((here.At, here.Heading)))
            {
                return Take((here.At, here.Heading), reached);
            }

            foreach (int heading in (ReadOnlySpan<int>)[here.Heading, (here.Heading + 1) % 4, (here.Heading + 3) % 4])
            {
                Point next = here.At + Directions[heading];
                bool isEnd = ends.TryGetValue((next, heading), out int offCenter);
                bool isStraight = heading == here.Heading;

                // An arrowhead needs a straight stretch before it.
                if (
                    _sheet.Contains(next)
                    && (isEnd ? isStraight : !_isBlocked[next.X, next.Y])
                    && !reached.ContainsKey((next, heading))
                )
                {
                    int meeting =
                        (_isTaken[next.X, next.Y, heading % 2] ? CostOfSharing : 0)
                        + (_isTaken[next.X, next.Y, 1 - (heading % 2)] ? CostOfCrossing : 0);
                    Offer(
                        next,
                        heading,
                        here.Cost + 1 + (isStraight ? 0 : CostOfBend) + meeting + offCenter,
                        (here.At, here.Heading)
                    );
                }
            }
        }
    }

    /// <summary>Every second point of a box's edges, with the heading that leads out and a cost for being off the middle.</summary>
    private static IEnumerable<(Point At, int Heading, int Cost)> Nozzles(Rectangle box) =>
        Directions.SelectMany(
            (outward, heading) =>
            {
                Point middle = new(
                    box.X + ((1 + outward.Width) * box.Width / 2),
                    box.Y + ((1 + outward.Height) * box.Height / 2)
                );
                int reach = heading % 2 == 0 ? 1 : 3;
                return Enumerable
                    .Range(-reach, (2 * reach) + 1)
                    .Select(step => (middle + (2 * step * Directions[(heading + 1) % 4]), heading, 2 * Math.Abs(step)));
            }
        );

    private List<Point> Take(
        (Point At, int Heading) end,
        Dictionary<(Point At, int Heading), (Point At, int Heading)?> reached
    )
    {
        List<Point> corners = [];
        int later = -1;
        for ((Point At, int Heading)? step = end; step is var (at, heading); step = reached[step.Value])
        {
            _isTaken[at.X, at.Y, heading % 2] = _isTaken[at.X, at.Y, (later < 0 ? heading : later) % 2] = true;
            if (heading != later || reached[step.Value] is null)
            {
                corners.Insert(0, at);
            }

            later = heading;
        }

        return corners;
    }
}
