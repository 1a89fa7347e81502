using System.CommandLine;
using LeanPolish.Core;
using LeanPolish.Replay;

namespace LeanPolish.Cli;

internal static class VerifyCommand
{
    private const string SplitMark = "split=";

    private static readonly Argument<string[]> Proofs = new("PROOFS")
    {
        Description = "Tables of proofs (JSONL, Parquet, CSV), Lean files, or folders or zips of them.",
        Arity = ArgumentArity.OneOrMore,
    };
    private static readonly Option<string[]> Statements = new("--statements")
    {
        Description =
            "The benchmark; repeatable. split=test after it chooses a split. Default: each row's own statement.",
        HelpName = "FILE_OR_DIR",
    };
    private static readonly Option<string?> Findings = new("--findings")
    {
        Description = "What `repro vet` wrote. Also gives the score without the problems that are certainly faulty.",
        HelpName = "DIR",
    };
    private static readonly Option<ReplayMode> Mode = new("--mode")
    {
        Description = "warm: keep imports loaded. fresh: a process for each proof.",
        HelpName = "warm|fresh",
        DefaultValueFactory = _ => ReplayMode.Warm,
    };
    private static readonly TheoremFlags Table = new();

    public static Command Create()
    {
        var description = CommonOptions.Describe(
            "Judge whole proofs: complete, without extra axioms, and of the right statements.",
            "repro verify proofs.jsonl --statements minif2f.jsonl --out verified"
        );
        var command = new Command("verify", description) { Proofs, Statements, Findings, CommonOptions.Out, Mode };
        Table.AddTo(command);
        command.AddAll([.. LeanOptions.OfVerdicts, LeanOptions.Overrides, CommonOptions.Json]);
        command.SetAction(RunAsync);
        return command;
    }

    private static bool IsSplit(string word) =>
        word.StartsWith(SplitMark, StringComparison.Ordinal) && !Path.Exists(word);

    private static VerifyOptions Options(ParseResult parsed, Action<int, int> progress)
    {
        // A word after the path is parsed as one of the proofs. It may also be joined to the path by a colon.
        var statements = (parsed.GetValue(Statements) ?? []).Select(path => path.Split($":{SplitMark}")).ToList();
        var apart = parsed.GetRequiredValue(Proofs).Where(IsSplit).Select(word => word[SplitMark.Length..]);
        var splits = apart.Concat(statements.SelectMany(parts => parts.Skip(1))).Distinct().ToList();
        if (splits.Count > Math.Min(1, statements.Count) || parsed.GetRequiredValue(Proofs).All(IsSplit))
        {
            throw new InputException("Name the proofs, and at most one split: PROOFS --statements FILE split=test.");
        }

        return new()
        {
            Statements = statements.ConvertAll(parts => parts[0]),
            Split = splits.FirstOrDefault(),
            Findings = parsed.GetValue(Findings),
            Tables = Table.Read(parsed),
            Lean = LeanOptions.Replay(parsed) with
            {
                Mode = parsed.GetValue(Mode),
                LeanOptions = LeanOptions.OverridesOf(parsed),
                Progress = progress,
            },
        };
    }

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        var outFolder = parsed.GetRequiredValue(CommonOptions.Out);
        var proofs = parsed.GetRequiredValue(Proofs).Where(word => !IsSplit(word)).ToList();
        var summary = await Terminal.WithProgressAsync("verify", progress =>
            ProofVerifier.RunAsync(proofs, outFolder, Options(parsed, progress), cancel)
        );
        if (parsed.GetValue(CommonOptions.Json))
        {
            Terminal.PrintJson(summary);
        }
        else
        {
            Print(summary);
        }

        var output = Path.Combine(outFolder, ProofVerifier.OutputName);
        Terminal.Say($"{summary.Passed} of {summary.Total} proofs pass. Verdicts are in {output}.");
        if (summary.WithoutStatement > 0)
        {
            Terminal.Say(
                $"Proofs with no statement to be compared with: {summary.WithoutStatement}. See --statements."
            );
        }

        return summary.Passed == summary.Total ? ExitCode.Done : ExitCode.CheckFailed;
    }

    private static void Print(ProofSummary summary)
    {
        Terminal.PrintTable(
            ["verdict", "proofs"],
            summary.Verdicts.Select(count => new object[] { count.Key, count.Value })
        );
        Console.Out.WriteLine(Describe(new(summary.Problems, summary.Solved, summary.PassAtK)));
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
