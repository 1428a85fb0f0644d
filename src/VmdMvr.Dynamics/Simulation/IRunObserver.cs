using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Simulation;

/// <summary>Follows a run. Calls come one at a time, though not always on one thread.</summary>
public interface IRunObserver
{
    /// <summary>Called at every tick, when the tags hold the state at that time and the inputs from then on.</summary>
    void OnTick(Clock clock) { }

    /// <summary>Called after the last <see cref="OnTick"/>, if the tags still hold that tick's values.</summary>
    void OnLastTick(Clock clock) { }

    /// <param name="time">In s.</param>
    void OnEvent(double time, Notice notice) { }

    /// <summary>Called for each snapshot that the script asks for.</summary>
    void OnSnapshot(string name, Snapshot snapshot) { }
}
