using System.CommandLine;
using LeanPolish.Curate;
using LeanPolish.Replay;

namespace LeanPolish.Cli;

internal static class VetCommand
{
    private static readonly Argument<string[]> Statements = new("STATEMENTS")
    {
        Description = "Tables of statements (JSONL, Parquet, CSV), Lean files, folders or zips of them, or edit rows.",
        Arity = ArgumentArity.OneOrMore,
    };
    private static readonly Option<string[]> Roots = new("--root")
    {
        Description = "For edit rows, a folder that their paths start from; repeatable.",
        HelpName = "DIR",
    };
    private static readonly TheoremFlags Table = new();

    public static Command Create()
    {
        var description = CommonOptions.Describe(
            "Find the statements that are false, empty or misread, with Lean's proof.",
            "repro vet minif2f.jsonl --out findings"
        );
        var command = new Command("vet", description) { Statements, CommonOptions.Out, Roots };
        Table.AddTo(command);
        command.AddAll([
            .. LeanOptions.OfVerdicts.Except([LeanOptions.AllowAxioms]),
            LeanOptions.Overrides,
            CommonOptions.Json,
        ]);
        command.SetAction(RunAsync);
        return command;
    }

    private static ReplayOptions Options(ParseResult parsed, Action<int, int> progress) =>
        LeanOptions.Replay(parsed) with
        {
            Mode = ReplayMode.Warm,
            LeanOptions = LeanOptions.OverridesOf(parsed),
            Progress = progress,
        };

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        var outFolder = parsed.GetRequiredValue(CommonOptions.Out);
        var sources = RowSource.ParseAll(parsed.GetRequiredValue(Statements));
        var rows = Corpus.RowsOf(sources, parsed.GetValue(Roots) ?? [], Table.Read(parsed));
        var summary = await Terminal.WithProgressAsync("vet", progress =>
            Vetter.RunAsync(rows, outFolder, Options(parsed, progress), cancel)
        );
        if (parsed.GetValue(CommonOptions.Json))
        {
            Terminal.PrintJson(summary);
        }
        else
        {
            Terminal.PrintTable(
                ["kind", "findings"],
                summary.Findings.Select(count => new object[] { count.Key, count.Value })
            );
        }

        Terminal.Say(
            $"{summary.Certain} of {summary.Total} statements are certainly faulty, and {summary.Unchecked} could "
                + $"not be examined in full. Open {Path.Combine(outFolder, "findings.html")}."
        );
        return summary.Certain + summary.Unchecked == 0 ? ExitCode.Done : ExitCode.CheckFailed;
    }
}
