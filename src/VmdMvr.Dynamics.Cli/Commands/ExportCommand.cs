using System.CommandLine;
using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Exports;
using VmdMvr.Dynamics.Results;
using VmdMvr.Dynamics.Scenarios;
using VmdMvr.Dynamics.Studies;

namespace VmdMvr.Dynamics.Cli;

internal static class ExportCommand
{
    public static Command Create(Terminal terminal)
    {
        Argument<string> scenario = CommonOptions.Scenario();
        Option<string> language = new Option<string>("--to")
        {
            Description = "A Python file for CasADi, or a Modelica model.",
            Required = true,
        }.AcceptOnlyFromAmong("casadi", "modelica");
        Option<string> output = new("--out")
        {
            HelpName = "FILE",
            Description = "The file to write. [default: output/<scenario name>.py or .mo]",
        };
        Option<string[]> set = CommonOptions.Set();
        Command command = new(
            "export",
            "Write the plant's equations with loops open, starting from the scenario's end."
        )
        {
            scenario,
            language,
            output,
            set,
        };
        command.SetAction(parsed =>
        {
            Scenario loaded = CommonOptions.Load(parsed, scenario, set);
            bool isModelica = parsed.GetValue(language) == "modelica";
            string path = parsed.GetValue(output)
                ?? Path.Combine("output", Export.ModelicaName(loaded.Name) + (isModelica ? ".mo" : ".py"));
            CommonOptions.RequireOutput(path, () => RequireReplaceable(path));
            terminal.Warn(loaded.Warnings);
            terminal.Warn(loaded.ToEnd(terminal.Interrupt).RemarksOnEnd());

            string model = Export.ModelicaName(Path.GetFileNameWithoutExtension(path));
            AtomicFile.Write(
                path,
                isModelica
                    ? Export.ToModelica(loaded.Plant, loaded.Title, model)
                    : Export.ToCasadi(loaded.Plant, loaded.Title)
            );
            terminal.Out.WriteLine(
                Terminal.Printable($"Wrote {path}{(isModelica ? $", with the model {model}" : "")}.")
            );
            terminal.Out.WriteLine("It leaves out procedures, loops, sensors, noise, actuators and interlocks.");
            if (loaded.Plant.Units.OfType<Loop>().Where(loop => loop.IsActing).ToList() is [_, ..] opened)
            {
                terminal.Out.WriteLine(
                    $"These loops were in auto, and their outputs are now held: {string.Join(", ", opened)}."
                );
            }
        });
        return command;
    }

    /// <summary>Only an earlier export is replaced. It says what it is on its first line.</summary>
    private static void RequireReplaceable(string path)
    {
        if (Directory.Exists(path) || (File.Exists(path) && !Export.IsFirstLine(File.ReadLines(path).FirstOrDefault())))
        {
            throw new InputException(
                new Location(path),
                Directory.Exists(path)
                    ? "this is a folder"
                    : "the export would overwrite this file, which is no earlier export",
                "give another file with --out"
            );
        }

        new ResultDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!).RequireWritable([Path.GetFileName(path)]);
    }
}
