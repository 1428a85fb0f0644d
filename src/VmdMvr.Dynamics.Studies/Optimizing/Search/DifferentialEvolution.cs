using VmdMvr.Dynamics.Control;

namespace VmdMvr.Dynamics.Studies.Optimizing;

/// <summary>The global search: differential evolution (Storn and Price 1997), from a Latin hypercube.</summary>
/// <remarks>Each member moves toward one of the best, and by the difference of two others (Zhang and Sanderson 2009).</remarks>
internal sealed class DifferentialEvolution(Trials trials, int dimensions, int size, RandomStream random)
{
    // The share of the population that leads the others.
    private const double LeadingShare = 0.3;

    // The weight of a move is drawn between these.
    private const double LeastWeight = 0.4;
    private const double MostWeight = 0.9;

    // The chance that a variable takes its move.
    private const double Crossover = 0.9;

    // As a share of the ranges: once the better half lies this close together, the local finish is quicker.
    private const double GatheredWithin = 0.02;

    // It also ends after this many generations in which its best has not improved.
    private const int Patience = 15;

    private long _draws;

    /// <summary>Evolves a population, and returns its best member.</summary>
    /// <param name="start">A point that is to be among the first; null for none.</param>
    /// <param name="reserve">It ends before fewer trials than this are left.</param>
    public Trial Run(double[]? start, int reserve)
    {
        double[][] first = LatinHypercube();
        first[0] = start ?? first[0];
        Trial[] population = [.. trials.Try(first).Order(trials)];
        int stalled = 0;
        while (stalled < Patience && trials.Left >= reserve + size && !HasGathered(population))
        {
            Trial best = population[0];
            Trial[] children = trials.Try([.. population.Select(parent => ChildOf(parent, population))]);
            population =
            [
                .. population
                    .Zip(children, (parent, child) => trials.Compare(child, parent) <= 0 ? child : parent)
                    .Order(trials),
            ];
            stalled = trials.Compare(population[0], best) < 0 ? 0 : stalled + 1;
        }

        return population[0];
    }

    private static bool HasGathered(Trial[] population) =>
        population.Take((population.Length / 2) + 1).All(member => member.DistanceTo(population[0]) < GatheredWithin);

    private double Uniform() => random.Uniform(_draws++);

    private int Below(int count) => (int)(Uniform() * count);

    private double[][] LatinHypercube()
    {
        double[][] points = [.. Enumerable.Range(0, size).Select(_ => new double[dimensions])];
        for (int variable = 0; variable < dimensions; variable++)
        {
            foreach ((int stratum, double[] point) in points.OrderBy(_ => Uniform()).Index())
            {
                point[variable] = (stratum + Uniform()) / size;
            }
        }

        return points;
    }

    /// <param name="population">The best first.</param>
    private double[] ChildOf(Trial parent, Trial[] population)
    {
        double[] leader = population[Below((int)Math.Ceiling(LeadingShare * population.Length))].Point;
        int from = Below(population.Length);
        int to = (from + 1 + Below(population.Length - 1)) % population.Length;
        double weight = LeastWeight + (Uniform() * (MostWeight - LeastWeight));
        int surelyMoved = Below(dimensions);

        double[] child = [.. parent.Point];
        for (int variable = 0; variable < dimensions; variable++)
        {
            if (Uniform() < Crossover || variable == surelyMoved)
            {
                double own = child[variable];
                double difference = population[to].Point[variable] - population[from].Point[variable];
                double moved = own + (weight * (leader[variable] - own + difference));

                // A move out of the box ends halfway to the bound, so that the members do not pile up there.
                child[variable] = moved is >= 0 and <= 1 ? moved : (own + Math.Clamp(moved, 0, 1)) / 2;
            }
        }

        return child;
    }
}
