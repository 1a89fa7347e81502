using System.Runtime.Versioning;

namespace LeanPolish.Replay.Tests;

/// <summary>Real Lean in installations that lack something: a C compiler, or what the worker's source needs.</summary>
[UnsupportedOSPlatform("windows")]
public sealed class ToolchainSpecs
{
    private const string Source = "theorem t (a b : Nat) (h : a < b) : a ≤ b := by exact Nat.le_of_lt h\n";

    private static readonly (string Original, string Replacement)[] Edits =
    [
        ("exact Nat.le_of_lt h", "omega"),
        ("exact Nat.le_of_lt h", "rfl"),
        ("exact Nat.le_of_lt h", "sorry"),
        ("(h : a < b)", "{h : a < b}"),
    ];

    [NeedsFact("lean", "sh")]
    public async Task Without_a_c_compiler_the_worker_is_interpreted_and_sees_everything()
    {
        var lean = await RealLean.GuardedAsync("no-c-compiler", "");
        var whole = await WorkerBuild.ObtainAsync((await RealLean.GetAsync()).Toolchain, say: null, default);
        await WorkerBuild.Of(lean.Toolchain).InstallAsync(WorkerSources.Bundled, earlier: whole.Folder, default);

        var judgements = await JudgeAsync(lean);

        Assert.Equal(
            [Verdict.Pass, Verdict.Fail, Verdict.IntroducesSorry, Verdict.StatementChanged],
            judgements.Select(judgement => judgement.Verdict)
        );
        Assert.DoesNotContain(judgements, judgement => judgement.WithoutWorker);
    }

    [NeedsFact("lean", "sh")]
    public async Task Where_the_worker_does_not_build_plain_lean_gives_the_same_verdicts()
    {
        var judgements = await JudgeAsync(await RealLean.GuardedAsync("no-worker", "[ \"$1\" = -o ] && exit 1"));

        Assert.Equal(
            [Verdict.Pass, Verdict.Fail, Verdict.IntroducesSorry, Verdict.StatementChanged],
            judgements.Select(judgement => judgement.Verdict)
        );
        Assert.All(judgements, judgement => Assert.True(judgement.WithoutWorker));
    }

    private static async Task<List<Judgement>> JudgeAsync(InstalledLean lean)
    {
        using var slot = new WorkerSlot(lean);
        var verifier = new EditVerifier(slot, "Case.lean", new() { Mode = ReplayMode.Warm });
        var judgements = new List<Judgement>();
        foreach (var (original, replacement) in Edits)
        {
            judgements.Add(
                await verifier.VerifyAsync(
                    SourceText.From(Source),
                    SourceText.From(Source.Replace(original, replacement, StringComparison.Ordinal)),
                    default
                )
            );
        }

        return judgements;
    }
}
