using VmdMvr.Dynamics.Cli;

namespace VmdMvr.Dynamics.Tests.Support;

/// <summary>The command line, called in this process.</summary>
internal sealed record ToolRun(int ExitCode, string Out, string Error)
{
    public static string Assembly => typeof(Tool).Assembly.Location;

    public static ToolRun Of(params string[] arguments)
    {
        using StringWriter output = new(),
            error = new();
        ExitCode code = Tool.Run(arguments, new Terminal(output, error, IsLive: false, CancellationToken.None));
        Assert.DoesNotContain("internal error", error.ToString());
        return new ToolRun((int)code, output.ToString(), error.ToString());
    }
}
