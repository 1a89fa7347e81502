using System.CommandLine;
using LeanPolish.Learn;
using LeanPolish.Replay;

namespace LeanPolish.Cli;

/// <summary><c>repro learn hybrid</c> and <c>repro learn rewrite</c>.</summary>
internal static class LearnWholeFileCommand
{
    private static readonly PathList Paths = new("PATH", "Lean files or folders.");
    private static readonly Flag<Symbolic> Order = new(
        "--symbolic",
        "before|after|both|none",
        "When the symbolic pass runs, relative to the model. Default: before."
    );
    private static readonly CountFlag Rounds = new(
        "--rounds",
        "The most turns that the symbolic pass and the model take. Default: 1."
    );
    private static readonly Flag<string?> ReplayMix = new(
        "--replay-mix",
        "FILE",
        "An SFT set to mix with the new edits, for self-training."
    );
    private static readonly Flag<ReplayMode> Mode = new(
        "--mode",
        "fresh|warm",
        "fresh: a fresh process confirms each edit. warm: it confirms only each file."
    );

    private static readonly Switch PerDeclaration = new(
        "--per-declaration",
        "Ask for each theorem by itself, as the paper's frozen rewriter does."
    );

    public static Command Create(NeuralPass pass, string summary)
    {
        var name = Json.NameOf(pass);
        var example = $"repro learn {name} proofs --endpoint http://localhost:8000/v1 --model sft --out out/learn";
        Option[] own = pass == NeuralPass.Hybrid ? [PolishFlags.KeepSpecific, Mode] : [PerDeclaration];
        return new Subcommand(name, summary, example, (parsed, cancel) => RunAsync(pass, parsed, cancel))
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
            LearnFlags.OfEditor,
            own,
        };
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

    private static async Task<int> RunAsync(NeuralPass pass, ParseResult parsed, CancellationToken cancel)
    {
        var summary = await Terminal.WithProgressAsync(Json.NameOf(pass), progress =>
            WholeFileRun.RunAsync(Options(pass, parsed, LeanOptions.Replay(parsed, progress)), parsed.OutFolder, cancel)
        );
        summary.Failures.ToList().ForEach(failure => Terminal.Say($"{failure.File}: {failure.Error}"));
        Terminal.Say(
            $"Replies: {Terminal.Listed(summary.Generations)}. Verdicts: {Terminal.Listed(summary.Verdicts)}."
        );
        Terminal.Print(parsed, summary, _ => Print(summary, parsed.OutFolder));
        return summary.Failed == summary.Files ? ExitCode.CheckFailed : ExitCode.Done;
    }

    private static void Print(WholeFileSummary summary, string outFolder)
    {
        var percent = LearnCommand.Percent((double)summary.TokensSaved / Math.Max(1, summary.TokensOriginal));
        Console.Out.WriteLine(
            $"{summary.Shortened} of {summary.Files} files shortened, {summary.Failed} failed. "
                + $"{summary.TokensSaved} of {summary.TokensOriginal} tokens saved ({percent}%), "
                + $"{summary.TokensSavedByModel} of them by the model's {summary.EditsApplied} edits.\n"
                + $"Results are in {Path.Combine(outFolder, "hybrid", summary.Corpus, summary.Method)}."
        );
    }
}
