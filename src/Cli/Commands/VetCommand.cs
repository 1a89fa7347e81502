using System.CommandLine;
using LeanPolish.Curate;
using LeanPolish.Replay;

namespace LeanPolish.Cli;

internal static class VetCommand
{
    private static readonly PathList Statements = new(
        "STATEMENTS",
        "Tables of statements (JSONL, Parquet, CSV), Lean files, folders or zips of them, or edit rows."
    );
    private static readonly Flag<string[]> Roots = new(
        "--root",
        "DIR",
        "For edit rows, a folder that their paths start from; repeatable."
    );

    public static Command Create() =>
        new Subcommand(
            "vet",
            "Find the statements that are false, empty or misread, with Lean's proof.",
            "repro vet minif2f.jsonl --out findings",
            RunAsync
        )
        {
            Statements,
            CommonOptions.Out,
            Roots,
            TheoremFlags.All,
            LeanOptions.OfVerdicts.Except([LeanOptions.AllowAxioms]),
            LeanOptions.Overrides,
            CommonOptions.Json,
        };

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        var outFolder = parsed.OutFolder;
        var sources = RowSource.ParseAll(parsed.GetRequiredValue(Statements));
        var rows = Corpus.RowsOf(sources, parsed.GetValue(Roots) ?? [], TheoremFlags.Read(parsed));
        var summary = await Terminal.WithProgressAsync("vet", progress =>
            Vetter.RunAsync(
                rows,
                outFolder,
                LeanOptions.Replay(parsed, progress) with
                {
                    Mode = ReplayMode.Warm,
                },
                cancel
            )
        );
        Terminal.Print(parsed, summary, _ => Terminal.PrintCounts("kind", "findings", summary.Findings));

        Terminal.Say(
            $"{summary.Certain} of {summary.Total} statements are certainly faulty, and {summary.Unchecked} could "
                + $"not be examined in full. Open {Path.Combine(outFolder, "findings.html")}."
        );
        return summary.Certain + summary.Unchecked == 0 ? ExitCode.Done : ExitCode.CheckFailed;
    }
}
