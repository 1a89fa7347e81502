using System.CommandLine;
using LeanPolish.Report;

namespace LeanPolish.Cli;

internal static class ReportCommand
{
    public static Command Create()
    {
        var saved = new Option<string>("--saved")
        {
            Description = "A checkout of the authors' repository to recompute from.",
            HelpName = "DIR",
        };
        var run = new Option<string>("--run")
        {
            Description = "The output of repro all or repro polish, to show beside the paper.",
            HelpName = "DIR",
        };
        var templates = new Option<string>("--templates")
        {
            Description = "Templates that replace the bundled ones of the same name.",
            HelpName = "DIR",
        };
        var check = new Option<bool>("--check")
        {
            Description = "Exit with 1 if a recomputed cell differs from the printed one.",
        };
        var command = new Command(
            "report",
            CommonOptions.Describe(
                "Rebuild the paper's tables and figures, and say where each number came from.",
                "repro report --check --out report"
            )
        )
        {
            saved,
            run,
            templates,
            check,
            CommonOptions.Out,
            CommonOptions.Json,
        };
        command.SetAction(parsed =>
        {
            var summary = ReportBuilder.Build(
                new(parsed.GetRequiredValue(CommonOptions.Out))
                {
                    Saved = parsed.GetValue(saved),
                    Run = parsed.GetValue(run),
                    Templates = parsed.GetValue(templates),
                }
            );
            if (parsed.GetValue(CommonOptions.Json))
            {
                Terminal.PrintJson(summary);
            }
            else
            {
                Print(summary);
            }

            return parsed.GetValue(check) && summary.Differences.Count > 0 ? ExitCode.CheckFailed : ExitCode.Done;
        });
        return command;
    }

    private static void Print(ReportSummary summary)
    {
        static string Listed(IReadOnlyDictionary<string, int> counts) =>
            string.Join(", ", counts.Select(count => $"{count.Value} {count.Key}"));
        static string Described(Difference cell) =>
            $"table {cell.Table}, row {cell.Row}, column {cell.Column} is {cell.Value}; the paper prints {cell.Printed}";

        Console.WriteLine(
            $"{summary.Tables} tables of the paper{(summary.RunTables > 0 ? $", {summary.RunTables} of the run" : "")} and {summary.Figures} figures: {summary.Page}"
        );
        Console.WriteLine($"Table cells: {Listed(summary.Cells)} (by source: {Listed(summary.Sources)})");
        Console.WriteLine($"Figures in the text: {Listed(summary.TextCells)}");
        foreach (var cell in summary.Errata)
        {
            Console.WriteLine($"Known erratum (see notes.md): {Described(cell)}");
        }

        foreach (var cell in summary.Differences)
        {
            Console.WriteLine($"Differs: {Described(cell)}");
        }
    }
}
