using System.Runtime.InteropServices;
using VmdMvr.Dynamics.Cli;
using VmdMvr.Dynamics.Native;

AvxCompiler.ReplaceJit();
using CancellationTokenSource interrupt = new();

// The first signal lets the run end its tick and write its results. A second one ends the process at once.
void Interrupt(PosixSignalContext signal)
{
    signal.Cancel = !interrupt.IsCancellationRequested;
    interrupt.Cancel();
}

using PosixSignalRegistration onCtrlC = PosixSignalRegistration.Create(PosixSignal.SIGINT, Interrupt);
using PosixSignalRegistration onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Interrupt);
return (int)
    Tool.Run(args, new Terminal(Console.Out, Console.Error, IsLive: !Console.IsErrorRedirected, interrupt.Token));
