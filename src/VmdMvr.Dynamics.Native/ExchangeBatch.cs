using VmdMvr.Dynamics.Simulation;

namespace VmdMvr.Dynamics.Native;

/// <summary>Steps the plants of many exchanges in lanes, on all cores.</summary>
internal static class ExchangeBatch
{
    /// <summary>For each exchange, whether it was done. It leaves those whose plant is closed, or has an earlier exchange here.</summary>
    /// <param name="onFailure">Takes an exchange's place, and what has ended it. The others go on.</param>
    public static bool[] Step(Exchange[] exchanges, Action<int, Exception> onFailure)
    {
        // Every caller locks plants in the order of their handles, so no two wait for each other.
        (int Place, Session Session)[] plants =
        [
            .. Enumerable
                .Range(0, exchanges.Length)
                .DistinctBy(place => exchanges[place].Plant)
                .OrderBy(place => exchanges[place].Plant)
                .Select(place => (place, Session: Handles.Find<Session>(exchanges[place].Plant)!))
                .Where(plant => plant.Session is not null),
        ];
        Array.ForEach(plants, plant => Monitor.Enter(plant.Session));
        try
        {
            LaneHost.RunAll(
                plants.Length,
                job =>
                    Guarded(Steps(exchanges, plants[job].Place, plants[job].Session), cause =>
                        onFailure(plants[job].Place, cause)
                    ),
                Environment.ProcessorCount
            );
        }
        finally
        {
            Array.ForEach(plants, plant => Monitor.Exit(plant.Session));
        }

        bool[] isDone = new bool[exchanges.Length];
        Array.ForEach(plants, plant => isDone[plant.Place] = true);
        return isDone;
    }

    private static IEnumerable<Simulator> Steps(Exchange[] exchanges, int place, Session session)
    {
        long rows = exchanges[place].Rows;
        exchanges[place].Rows = 0;
        exchanges[place].SetInputs(session);
        for (bool goesOn = true; goesOn && exchanges[place].Rows < rows; goesOn = session.Result is null)
        {
            yield return session.Allow(exchanges[place].Ticks);
            exchanges[place].AddRow(session);
        }

        exchanges[place].Status = session.Result is null ? CInterface.Ok : CInterface.Stopped;
    }

    /// <summary>The same job, which ends quietly at its first exception.</summary>
    private static IEnumerable<Simulator> Guarded(IEnumerable<Simulator> job, Action<Exception> onFailure)
    {
        using IEnumerator<Simulator> runs = job.GetEnumerator();
        bool MoveNext()
        {
            try
            {
                return runs.MoveNext();
            }
            catch (Exception cause)
            {
                onFailure(cause);
                return false;
            }
        }

        while (MoveNext())
        {
            yield return runs.Current;
        }
    }
}
