using System.CommandLine;
using LeanPolish.Report;

namespace LeanPolish.Cli;

internal static class ReportCommand
{
    private static readonly Option<string> Saved = new("--saved")
    {
        Description = "A checkout of the authors' repository to recompute from.",
        HelpName = "DIR",
    };
    private static readonly Option<string> Shards = new("--shards")
    {
        Description = "The shards folder of the authors' release to recompute from.",
        HelpName = "DIR",
    };
    private static readonly Option<string> RunFolder = new("--run")
    {
        Description = "The output of repro all or repro polish, to show beside the paper.",
        HelpName = "DIR",
    };
    private static readonly Option<string> Templates = new("--templates")
    {
        Description = "Templates that replace the bundled ones of the same name.",
        HelpName = "DIR",
    };
    private static readonly Option<bool> Check = new("--check")
    {
        Description = "Exit with 1 if a recomputed cell differs from the printed one.",
    };

    public static Command Create()
    {
        var command = new Command(
            "report",
            CommonOptions.Describe(
                "Rebuild the paper's tables and figures, and say where each number came from.",
                "repro report --check --out report"
            )
        )
        {
            Saved,
            Shards,
            RunFolder,
            Templates,
            Check,
            CommonOptions.Out,
            CommonOptions.Json,
        };
        command.SetAction(Run);
        return command;
    }

    private static int Run(ParseResult parsed)
    {
        var options = new ReportOptions(parsed.GetRequiredValue(CommonOptions.Out))
        {
            Saved = parsed.GetValue(Saved),
            Shards = parsed.GetValue(Shards),
            Run = parsed.GetValue(RunFolder),
            Templates = parsed.GetValue(Templates),
        };
        var summary = ReportBuilder.Build(options);
        if (parsed.GetValue(CommonOptions.Json))
        {
            Terminal.PrintJson(summary);
        }
        else
        {
            Print(summary);
        }

        return parsed.GetValue(Check) && summary.Differences.Count > 0 ? ExitCode.CheckFailed : ExitCode.Done;
    }

    private static void Print(ReportSummary summary)
    {
        var ofRun = summary.RunTables > 0 ? $", {summary.RunTables} of the run" : "";
        Console.WriteLine($"{summary.Tables} tables of the paper{ofRun} and {summary.Figures} figures: {summary.Page}");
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

    private static string Listed(IReadOnlyDictionary<string, int> counts) =>
        string.Join(", ", counts.Select(count => $"{count.Value} {count.Key}"));

    private static string Described(Difference cell) =>
        $"table {cell.Table}, row {cell.Row}, column {cell.Column} is {cell.Value}; the paper prints {cell.Printed}";
}
