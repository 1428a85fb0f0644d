using VmdMvr.Dynamics.Integration;

namespace VmdMvr.Dynamics.Simulation;

/// <summary>An observer whose findings go into snapshots, so that a resumed run's summary is that of the whole.</summary>
internal interface IRemembering
{
    void SaveOrLoad(Archive archive);
}
