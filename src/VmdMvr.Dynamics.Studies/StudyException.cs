namespace VmdMvr.Dynamics.Studies;

/// <summary>A study cannot go on, because a run has failed or does not show what the study needs.</summary>
public sealed class StudyException(string message) : Exception(message);
