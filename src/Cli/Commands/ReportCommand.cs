using System.CommandLine;
using LeanPolish.Report;

namespace LeanPolish.Cli;

internal static class ReportCommand
{
    private static readonly Flag<string> Saved = new(
        "--saved",
        "DIR",
        "A checkout of the authors' repository to recompute from."
    );
    private static readonly Flag<string> Shards = new(
        "--shards",
        "DIR",
        "The shards folder of the authors' release to recompute from."
    );
    private static readonly Flag<string> RunFolder = new(
        "--run",
        "DIR",
        "The output of repro all or repro polish, to show beside the paper."
    );
    private static readonly Flag<string> Templates = new(
        "--templates",
        "DIR",
        "Templates that replace the bundled ones of the same name."
    );
    private static readonly Switch Check = new(
        "--check",
        "Exit with 1 if a recomputed cell differs from the printed one."
    );

    public static Command Create() =>
        new Subcommand(
            "report",
            "Rebuild the paper's tables and figures, and say where each number came from.",
            "repro report --check --out report",
            Run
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

    private static int Run(ParseResult parsed)
    {
        var options = new ReportOptions(parsed.OutFolder)
        {
            Saved = parsed.GetValue(Saved),
            Shards = parsed.GetValue(Shards),
            Run = parsed.GetValue(RunFolder),
            Templates = parsed.GetValue(Templates),
        };
        var summary = ReportBuilder.Build(options);
        Terminal.Print(parsed, summary, Print);

        return parsed.GetValue(Check) && summary.Differences.Count > 0 ? ExitCode.CheckFailed : ExitCode.Done;
    }

    private static void Print(ReportSummary summary)
    {
        var ofRun = summary.RunTables > 0 ? $", {summary.RunTables} of the run" : "";
        Console.WriteLine($"{summary.Tables} tables of the paper{ofRun} and {summary.Figures} figures: {summary.Page}");
        Console.WriteLine(
            $"Table cells: {Terminal.Listed(summary.Cells)} (by source: {Terminal.Listed(summary.Sources)})"
        );
        Console.WriteLine($"Figures in the text: {Terminal.Listed(summary.TextCells)}");
        foreach (var cell in summary.Errata)
        {
            Console.WriteLine($"Known erratum (see notes.md): {Described(cell)}");
        }

        foreach (var cell in summary.Differences)
        {
            Console.WriteLine($"Differs: {Described(cell)}");
        }
    }

    private static string Described(Difference cell) =>
        $"table {cell.Table}, row {cell.Row}, column {cell.Column} is {cell.Value}; the paper prints {cell.Printed}";
}
