namespace VmdMvr.Dynamics.Integration;

/// <summary>A one-step method with an embedded error estimate. It says where it needs rates, and its caller works them out.</summary>
internal interface IStepMethod
{
    /// <summary>The first stage takes the rates at the step's start, and each other needs rates of its own.</summary>
    int Stages { get; }

    /// <summary>The order of the solution that the error estimate compares with.</summary>
    int EstimateOrder { get; }

    /// <summary>Takes the rates of the stage before, and sets the point at which this one needs them.</summary>
    void PlaceStage(int stage, StepWork work);

    /// <summary>Takes the last stage's rates, and sets the point to the step's end, with its error.</summary>
    void Finish(StepWork work);
}

/// <summary>The vectors of the step that is being tried.</summary>
internal sealed class StepWork(int size)
{
    /// <summary>In s.</summary>
    public double Step { get; set; }

    /// <summary>Where the step starts.</summary>
    public double[] State { get; } = new double[size];

    public double[] Rates { get; } = new double[size];

    /// <summary>Where rates are needed next; after the last stage, where the step ends.</summary>
    public double[] Point { get; } = new double[size];

    public double[] PointRates { get; } = new double[size];

    public double[] Error { get; } = new double[size];

    public double[] Zeros { get; } = new double[size];
}
