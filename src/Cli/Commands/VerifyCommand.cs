using System.CommandLine;
using LeanPolish.Replay;

namespace LeanPolish.Cli;

internal static class VerifyCommand
{
    private static readonly PathList Proofs = new(
        "PROOFS",
        "Tables of proofs (JSONL, Parquet, CSV), Lean files, or folders or zips of them. NAME=PATH names a model."
    );
    private static readonly Flag<string[]> By = new(
        "--by",
        "COLUMN",
        "A column by whose values scores are also given; repeatable. Default: split."
    );
    private static readonly Flag<string?> Findings = new(
        "--findings",
        "DIR",
        "What `repro vet` wrote. Also gives the score without the problems that are certainly faulty."
    );
    private static readonly Flag<ReplayMode> Mode = new(
        "--mode",
        "warm|fresh|plain",
        "warm: keep imports loaded. fresh: a process for each proof. plain: without the worker."
    )
    {
        DefaultValueFactory = _ => ReplayMode.Warm,
    };

    public static Command Create() =>
        new Subcommand(
            "verify",
            "Judge whole proofs: complete, without extra axioms, and of the right statements.",
            "repro verify proofs.jsonl --statements minif2f.jsonl --out verified",
            RunAsync
        )
        {
            Proofs,
            CommonOptions.Out,
            By,
            Findings,
            Mode,
            StatementFlags.All,
            CommonOptions.Json,
        };

    private static VerifyOptions Options(ParseResult parsed, Action<int, int> progress)
    {
        var options = StatementFlags.Read(parsed, parsed.GetRequiredValue(Proofs));
        return options with
        {
            By = parsed.GetValue(By) ?? [],
            Findings = parsed.GetValue(Findings),
            Lean = options.Lean with { Mode = parsed.GetValue(Mode), Progress = progress },
        };
    }

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        var outFolder = parsed.OutFolder;
        var proofs = parsed.GetRequiredValue(Proofs).Where(word => !StatementFlags.IsSplit(word)).ToList();
        if (proofs is [])
        {
            throw new InputException("Name the proofs: PROOFS --statements FILE split=test.");
        }

        var summary = await Terminal.WithProgressAsync("verify", progress =>
            ProofVerifier.RunAsync(proofs, outFolder, Options(parsed, progress), cancel)
        );
        Terminal.Print(parsed, summary, Print);

        var output = Path.Combine(outFolder, ProofVerifier.OutputName);
        var page = Path.Combine(outFolder, EvaluationFiles.Page);
        Terminal.Say(
            $"{summary.Passed} of {summary.Total} proofs pass. Verdicts are in {output}, and scores in {page}."
        );
        if (summary.WithoutStatement > 0)
        {
            Terminal.Say(
                $"Proofs with no statement to be compared with: {summary.WithoutStatement}. See --statements."
            );
        }

        var skipped = summary.Verdicts.GetValueOrDefault(Json.NameOf(Verdict.Skipped));
        return summary.Passed + skipped == summary.Total ? ExitCode.Done : ExitCode.CheckFailed;
    }

    private static void Print(ProofSummary summary)
    {
        Terminal.PrintCounts("verdict", "proofs", summary.Verdicts);
        foreach (var group in summary.Groups.Where(group => group.Column == ""))
        {
            var rates = group.PassAtK.ToDictionary(rate => rate.Key, rate => rate.Value.Mean);
            var model = group.Model == "" ? "" : $"{group.Model}: ";
            Console.Out.WriteLine(model + Describe(new(group.Problems, group.Solved, rates)));
        }

        foreach (var pair in summary.Comparisons)
        {
            var differences = pair.Difference.Select(at => $"pass@{at.Key} {at.Value}");
            Console.Out.WriteLine($"{pair.First} minus {pair.Second}: {string.Join(", ", differences)}.");
        }

        if (summary.WithoutFindings is { } score)
        {
            Console.Out.WriteLine($"Without the faulty statements, {Describe(score)}");
        }

        if (summary.WithoutSamples > 0)
        {
            Console.Out.WriteLine($"Problems with no sample, which count as unsolved: {summary.WithoutSamples}.");
        }
    }

    private static string Describe(Score score)
    {
        var rates = score.PassAtK.Select(rate => $"pass@{rate.Key} {100 * rate.Value:0.0}%");
        return $"{score.Solved} of {score.Problems} problems solved: {string.Join(", ", rates)}.";
    }
}
