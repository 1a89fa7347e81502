using System.CommandLine;
using LeanPolish.Learn;
using LeanPolish.Replay;

namespace LeanPolish.Cli;

/// <summary><c>repro learn hybrid</c> and <c>repro learn rewrite</c>.</summary>
internal static class LearnWholeFileCommand
{
    private static readonly Argument<string[]> Paths = new("PATH")
    {
        Description = "Lean files or folders.",
        Arity = ArgumentArity.OneOrMore,
    };
    private static readonly Option<Symbolic> Order = new("--symbolic")
    {
        Description = "When the symbolic pass runs, relative to the model. Default: before.",
        HelpName = "before|after|both|none",
    };
    private static readonly Option<int?> Rounds = LeanOptions.Positive(
        "--rounds",
        "The most turns that the symbolic pass and the model take. Default: 1."
    );
    private static readonly Option<string?> ReplayMix = new("--replay-mix")
    {
        Description = "An SFT set to mix with the new edits, for self-training.",
        HelpName = "FILE",
    };
    private static readonly Option<ReplayMode> Mode = new("--mode")
    {
        Description = "fresh: a fresh process confirms each edit. warm: it confirms only each file.",
        HelpName = "fresh|warm",
    };

    private static readonly Option<bool> PerDeclaration = CommonOptions.Switch(
        "--per-declaration",
        "Ask for each theorem by itself, as the paper's frozen rewriter does."
    );

    public static Command Create(NeuralPass pass)
    {
        var (name, summary) =
            pass == NeuralPass.Hybrid
                ? (
                    "hybrid",
                    "Ask a model for edits at every tactic, and keep those that Lean accepts alone and together."
                )
                : (
                    "rewrite",
                    "Ask a model for whole files, and keep the shortest with the same statements and axioms."
                );
        var command = new Command(
            name,
            CommonOptions.Describe(
                summary,
                $"repro learn {name} proofs --endpoint http://localhost:8000/v1 --model sft --out out/learn"
            )
        )
        {
            Paths,
            PolishFlags.Corpus,
            Order,
            PolishFlags.ProfileName,
            PolishFlags.Fixpoint,
            Rounds,
            ReplayMix,
            CommonOptions.Out,
            CommonOptions.Json,
        };
        command.AddAll(LearnFlags.OfEditor);
        command.AddAll(pass == NeuralPass.Hybrid ? [PolishFlags.KeepSpecific, Mode] : [PerDeclaration]);
        command.SetAction((parsed, cancel) => RunAsync(name, pass, parsed, cancel));
        return command;
    }

    private static WholeFileOptions Options(NeuralPass pass, ParseResult parsed, ReplayOptions replay) =>
        new()
        {
            Pass = pass,
            Paths = parsed.GetRequiredValue(Paths),
            Model = LearnFlags.Model(parsed),
            Inputs = new() { Corpus = parsed.GetValue(PolishFlags.Corpus) },
            Symbolic = parsed.GetValue(Order),
            Polish = new()
            {
                Profile = parsed.GetValue(PolishFlags.ProfileName),
                Fixpoint = parsed.GetValue(PolishFlags.Fixpoint),
                KeepSpecific = parsed.GetValue(PolishFlags.KeepSpecific),
                TimeoutSeconds = (int)replay.Timeout.TotalSeconds,
            },
            Rounds = parsed.GetValue(Rounds) ?? 1,
            KeepSpecific = parsed.GetValue(PolishFlags.KeepSpecific),
            PerDeclaration = parsed.GetValue(PerDeclaration),
            ReplayMix = parsed.GetValue(ReplayMix),
            Replay = replay with { Mode = parsed.GetValue(Mode) },
        };

    private static async Task<int> RunAsync(string name, NeuralPass pass, ParseResult parsed, CancellationToken cancel)
    {
        var outFolder = parsed.GetRequiredValue(CommonOptions.Out);
        var summary = await Terminal.WithProgressAsync(name, progress =>
            WholeFileRun.RunAsync(Options(pass, parsed, LearnFlags.Replay(parsed, progress)), outFolder, cancel)
        );
        summary.Failures.ToList().ForEach(failure => Terminal.Say($"{failure.File}: {failure.Error}"));
        Terminal.Say(
            $"Replies: {LearnCommand.Listed(summary.Generations)}. Verdicts: {LearnCommand.Listed(summary.Verdicts)}."
        );
        if (parsed.GetValue(CommonOptions.Json))
        {
            Terminal.PrintJson(summary);
        }
        else
        {
            Console.Out.WriteLine(
                $"{summary.Shortened} of {summary.Files} files shortened, {summary.Failed} failed. {summary.TokensSaved} of {summary.TokensOriginal} tokens saved "
                    + $"({LearnCommand.Percent((double)summary.TokensSaved / Math.Max(1, summary.TokensOriginal))}%), {summary.TokensSavedByModel} of them by the model's {summary.EditsApplied} edits.\n"
                    + $"Results are in {Path.Combine(outFolder, "hybrid", summary.Corpus, summary.Method)}."
            );
        }

        return summary.Failed == summary.Files ? ExitCode.CheckFailed : ExitCode.Done;
    }
}
