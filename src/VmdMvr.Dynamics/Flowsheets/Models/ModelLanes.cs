using VmdMvr.Dynamics.Integration;

namespace VmdMvr.Dynamics.Flowsheets;

/// <summary>Room for several runs of one model to try their solvers' steps together, each in its own lane.</summary>
internal sealed class ModelLanes
{
    /// <param name="first">Lanes that stay empty get this run's values, because zeros could lead them into rare branches.</param>
    public ModelLanes(Model model, double[] first)
    {
        Model = model;
        Values = new LaneValues(model.Room, LaneValues.Lanes);
        Forecast = new Forecast(model.Pattern, LaneValues.Lanes);
        for (int lane = 0; lane < LaneValues.Lanes; lane++)
        {
            Values.Put(lane, first.AsSpan(0, model.LastingPlaces));
            Forecast.Start.Put(lane, first.AsSpan(0, model.Pattern.Size));
        }
    }

    public Model Model { get; }

    public LaneValues Values { get; }

    public Forecast Forecast { get; }

    /// <summary>Serves every lane with what its integrator has put into it.</summary>
    public void Serve()
    {
        // The states have the first places. The parameters follow, so the point's padding must stay behind.
        Forecast.Predict();
        Forecast.Point.All[..(Model.Pattern.Size * LaneValues.Lanes)].CopyTo(Values.All);
        Model.RatesAndOutputs.RunInAllLanes(Values);
        Values.Gather(Model.RatePlaces, Forecast.PointRates);
        Forecast.Correct();
    }
}
