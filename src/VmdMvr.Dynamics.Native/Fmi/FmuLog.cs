namespace VmdMvr.Dynamics.Native.Fmi;

/// <summary>Gives a host the messages that it has asked for.</summary>
/// <param name="send">Takes a status, a category and a message.</param>
/// <param name="isFmi2">In FMI 2, loggingOn switches only debug messages. In FMI 3, it switches all.</param>
internal sealed class FmuLog(Action<FmiStatus, string, string> send, bool isOn, bool isFmi2)
{
    private const string EventCategory = "logEvents";
    private const string ErrorCategory = "logStatusError";

    private readonly HashSet<string> _enabled = [.. isOn ? Categories : []];

    public static string[] Categories { get; } = [EventCategory, ErrorCategory];

    /// <summary>Switches some categories, or all if none is named. In FMI 2, switching some on leaves only those on.</summary>
    /// <exception cref="ArgumentException">A category is unknown.</exception>
    public void Switch(bool on, string[] categories)
    {
        if (categories.Except(Categories).FirstOrDefault() is { } unknown)
        {
            throw new ArgumentException($"There is no log category '{unknown}'.");
        }

        string[] named = categories.Length > 0 ? categories : Categories;
        _enabled.ExceptWith(on && isFmi2 ? Categories : named);
        _enabled.UnionWith(on ? named : []);
    }

    public void Event(string message)
    {
        if (_enabled.Contains(EventCategory))
        {
            send(FmiStatus.Ok, EventCategory, message);
        }
    }

    public void Error(string message)
    {
        if (isFmi2 || _enabled.Contains(ErrorCategory))
        {
            send(FmiStatus.Error, ErrorCategory, message);
        }
    }
}
