using System.CommandLine;
using System.CommandLine.Parsing;
using VmdMvr.Dynamics.Actors.Clustering;
using VmdMvr.Dynamics.Scenarios;
using VmdMvr.Dynamics.Studies;

namespace VmdMvr.Dynamics.Cli;

/// <summary>Parses the arguments, calls one command, and turns what goes wrong into a message and an exit code.</summary>
internal static class Tool
{
    public static ExitCode Run(string[] arguments, Terminal terminal)
    {
        RootCommand root = new(
            "Simulates vacuum membrane distillation, vapor recompression and heat-pump evaporators, from a cold start to shut-down."
        )
        {
            RunCommand.Create(terminal),
            SteadyCommand.Create(terminal),
            ValidateCommand.Create(terminal),
            CompareCommand.Create(terminal),
            LinearizeCommand.Create(terminal),
            TuneCommand.Create(terminal),
            FitCommand.Create(terminal),
            OptimizeCommand.Create(terminal),
            DatasetCommand.Create(terminal),
            WorkerCommand.Create(terminal),
            EpisodeCommand.Create(terminal),
            ExportCommand.Create(terminal),
            FmuCommand.Create(terminal),
            LibraryCommand.Create(terminal),
            ServeCommand.Create(terminal),
            CheckCommand.Create(terminal),
            ListCommand.Create(terminal),
            DescribeCommand.Create(terminal),
            NewCommand.Create(terminal),
        };
        ParseResult parsed = root.Parse(
            arguments.Length > 0 ? arguments : ["--help"],
            new ParserConfiguration { ResponseFileTokenReplacer = null }
        );
        if (parsed.Errors.Count > 0)
        {
            terminal.Error.WriteLine(Terminal.Printable($"vmdmvr: {Explain(parsed)}"));
            return ExitCode.BadInput;
        }

        try
        {
            return (ExitCode)
                parsed.Invoke(
                    new InvocationConfiguration
                    {
                        Output = terminal.Out,
                        Error = terminal.Error,
                        EnableDefaultExceptionHandler = false,
                    }
                );
        }
        catch (InputException refusal)
        {
            Report(refusal, terminal);
            return ExitCode.BadInput;
        }
        catch (ClusterException failure)
        {
            terminal.Error.WriteLine(Terminal.Printable($"vmdmvr: {failure.Message}"));
            return failure.IsRefusal ? ExitCode.BadInput : ExitCode.SimulationFailed;
        }
        catch (Exception failure) when (failure is StudyException or RunFailureException or NotFiniteNumberException)
        {
            terminal.Error.WriteLine(Terminal.Printable($"vmdmvr: {failure.Message}"));
            return ExitCode.SimulationFailed;
        }
        catch (OperationCanceledException)
        {
            terminal.Error.WriteLine("vmdmvr: interrupted by the user");
            return ExitCode.Interrupted;
        }
        catch (OutOfMemoryException)
        {
            terminal.Error.WriteLine(
                "vmdmvr: there is not enough memory; use smaller histories, record less, or give it more"
            );
            return ExitCode.SimulationFailed;
        }
        catch (Exception cause) when (cause is IOException or UnauthorizedAccessException)
        {
            terminal.Error.WriteLine(
                $"vmdmvr: the results could not be written ({cause.Message.TrimEnd('.')}); free some space or choose another --out"
            );
            return ExitCode.SimulationFailed;
        }
        catch (Exception cause)
        {
            terminal.Error.WriteLine(
                $"vmdmvr: internal error ({cause.GetType().Name}: {cause.Message.TrimEnd('.')}); please report it with the command and its files"
            );
            return ExitCode.SimulationFailed;
        }
    }

    public static void Report(InputException refusal, Terminal terminal)
    {
        foreach (Mistake mistake in refusal.Mistakes)
        {
            terminal.Error.WriteLine(Terminal.Printable(mistake.ToString()));
        }
    }

    private static string Explain(ParseResult parsed)
    {
        Command command = parsed.CommandResult.Command;
        string help = $"see 'vmdmvr {(command is RootCommand ? "" : command.Name + " ")}--help'";
        string[] flags = [.. command.Options.Select(option => option.Name)];
        if (
            parsed.Tokens.FirstOrDefault(token =>
                token.Type == TokenType.Argument && token.Value.StartsWith("--", StringComparison.Ordinal)
            )
                is { } flag
            && !flags.Contains(flag.Value)
        )
        {
            return $"unknown option {Spelling.Quoted(flag.Value)}; {(flags.Length > 0 ? Spelling.Suggest(flag.Value, flags) : help)}";
        }

        return parsed.UnmatchedTokens is not [var stray, ..]
                ? $"{parsed.Errors[0].Message.ReplaceLineEndings(" ").TrimEnd('.')}; {help}"
            : command is RootCommand
                ? $"unknown command {Spelling.Quoted(stray)}; {Spelling.Suggest(stray, command.Subcommands.Select(known => known.Name))}"
            : $"unexpected argument {Spelling.Quoted(stray)}; put a value that holds a space in quotes, or {help}";
    }
}
