using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text.RegularExpressions;

namespace VmdMvr.Dynamics.Tests.Support;

/// <summary>The command line as a process of its own, which is killed when the test ends.</summary>
internal sealed class ToolProcess : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);

    private readonly Process _process;
    private readonly ConcurrentQueue<string> _lines = new();

    public ToolProcess(params string[] arguments)
    {
        _process = Process.Start(
            new ProcessStartInfo("dotnet", [ToolRun.Assembly, .. arguments])
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        )!;
        _process.OutputDataReceived += (_, line) => _lines.Enqueue(line.Data ?? "");
        _process.ErrorDataReceived += (_, line) => _lines.Enqueue(line.Data ?? "");
        _process.BeginOutputReadLine();
        _process.BeginErrorReadLine();
    }

    public string Said => string.Join('\n', _lines);

    /// <summary>The pattern's first group, once the process has printed it.</summary>
    public string Await(string pattern)
    {
        Await(() => Regex.IsMatch(Said, pattern));
        return Regex.Match(Said, pattern).Groups[1].Value;
    }

    public void Await(Func<bool> condition)
    {
        for (Stopwatch watch = Stopwatch.StartNew(); !condition() && !_process.HasExited && watch.Elapsed < Patience; )
        {
            Thread.Sleep(10);
        }

        Assert.True(condition(), Said);
    }

    public void AssertExits(int code)
    {
        Assert.True(_process.WaitForExit(Patience), Said);
        _process.WaitForExit();
        Assert.True(_process.ExitCode == code, $"exit {_process.ExitCode}: {Said}");
    }

    public void Kill()
    {
        _process.Kill();
        _process.WaitForExit();
    }

    public void Dispose()
    {
        Kill();
        _process.Dispose();
    }
}
