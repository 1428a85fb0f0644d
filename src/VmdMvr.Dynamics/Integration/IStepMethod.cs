namespace VmdMvr.Dynamics.Integration;

/// <summary>Works out dy/dt = f(y).</summary>
internal delegate void RateFunction(ReadOnlySpan<double> state, Span<double> rates);

/// <summary>A method with an embedded error estimate.</summary>
internal interface IStepMethod
{
    /// <summary>The order of the solution that the error estimate compares with.</summary>
    int EstimateOrder { get; }

    /// <summary>Sets the point to the step's end, with the rates there and its error.</summary>
    void Try(StepWork work, RateFunction computeRates);
}
