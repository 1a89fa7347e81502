using System.Text.Json;

namespace LeanPolish.Engine.Tests;

/// <summary>No file runs away, and a run that is stopped loses nothing.</summary>
public sealed class BoundedSpecs : IDisposable
{
    private static readonly PolishOptions Max = new()
    {
        Profile = Profile.Max,
        Fixpoint = true,
        SkipPhase1 = true,
    };

    private readonly Scratch scratch = new();
    private readonly ProofInput[] inputs;

    public BoundedSpecs()
    {
        var spares = Enumerable.Repeat("  show a ≤ b\n", 8);
        var proof = $"{string.Concat(spares)}  exact Nat.le_trans (Nat.le_succ a) h\n";
        var path = scratch.Write("Case.lean", "theorem t (a b : Nat) (h : a < b) : a ≤ b := by\n" + proof);
        inputs = [new(path, "Case.lean", "Case.lean", "cases")];
    }

    [NeedsFact("lean")]
    public async Task A_spent_budget_keeps_the_best_text_so_far_and_says_so()
    {
        var unlimited = await PolishAsync("unlimited", Max with { Budget = 0 }, new());
        var limited = await PolishAsync("limited", Max with { Budget = 0.005 }, new());

        Assert.Null(unlimited.Report.BudgetSpent);
        Assert.NotEmpty(limited.Report.BudgetSpent!);
        Assert.InRange(limited.Report.TokensSaved, 1, unlimited.Report.TokensSaved - 1);
    }

    [NeedsFact("lean")]
    public async Task Two_long_rewrites_are_not_tried_as_one()
    {
        scratch.Write(
            "Case.lean",
            """
            theorem t (g : Nat → Nat) (start : g 174 = 941)
                (next : ∀ k, g (k + 1) = (g k * g k + k) % 1009) : g 200 = 72 := by
              have half : g 187 = 389 := by simp only [start, next]
              simp only [half, next]
            """
        );

        var result = await PolishAsync("out", Max, new());

        Assert.Null(result.Report.Cause);
        Assert.False(result.Report.WatchdogFired);
    }

    [NeedsFact("lean")]
    public async Task Edits_that_lie_in_each_other_are_made_one_by_one()
    {
        scratch.Write(
            "Case.lean",
            "theorem t (a : Nat) : a % 5 < 5 := by\n  exact Nat.mod_lt a (by decide : (5 : Nat) > 0)\n"
        );

        var result = await PolishAsync("out", Max, new());

        Assert.Contains("mod_lt", result.Shortened);
        Assert.DoesNotContain("> 0", result.Shortened);
    }

    [NeedsFact("lean")]
    public async Task Facts_that_differ_in_a_universe_do_not_cost_the_file()
    {
        scratch.Write(
            "Case.lean",
            """
            theorem t (p q : Prop) (hp : p) (hq : q) : q ∧ q := by
              have one : p → q := fun _ => hq
              have two : Nat → q := fun _ => hq
              have spare : p := hp
              exact ⟨one hp, two 0⟩
            """
        );

        var result = await PolishAsync("out", new() { SkipPhase1 = true }, new());

        Assert.Null(result.Report.Cause);
        Assert.DoesNotContain("spare", result.Shortened);
    }

    [Fact]
    public async Task A_fault_of_the_engine_fails_only_its_file()
    {
        var source = SourceText.Read(Path.Combine(Places.Root, "tests", "Engine.Tests", "Cases", "MaxDissolve.lean"));
        using var slot = new WorkerSlot(Transcript.Play(CaseSpecs.TranscriptOf("MaxDissolve")));
        var run = new FileRun(slot, inputs[0], source, CaseSpecs.OptionsOf("MaxDissolve"))
        {
            Activity = _ => throw new ArgumentException("A span is wrong."),
        };

        var result = await run.PolishAsync(default);

        Assert.Equal(FailureCause.EngineFault, result.Report.Cause);
        Assert.EndsWith("A span is wrong.", result.Report.Error);
    }

    [NeedsFact("lean")]
    public async Task A_stopped_run_keeps_its_checked_passes_and_resumes_to_the_same_bytes()
    {
        using var stop = new CancellationTokenSource();
        var stopsInPassTwo = new PolishExecution
        {
            ActivityInterval = TimeSpan.Zero,
            Say = message =>
                stop.CancelAfter(message.Contains(": pass 2,", StringComparison.Ordinal) ? 0 : Timeout.Infinite),
        };

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() =>
            Polisher.RunAsync(inputs, scratch.PathOf("stopped"), Max, stopsInPassTwo, stop.Token)
        );
        var kept = Polisher.Results(inputs, scratch.PathOf("stopped")).Single().Result;
        var shown = await File.ReadAllTextAsync(scratch.PathOf("stopped/Case_shortened.lean"));
        var resumed = await PolishAsync("stopped", Max, new());
        var whole = await PolishAsync("whole", Max, new());

        Assert.Equal((true, "1", kept.Shortened), (kept.Report.Interrupted, kept.Report.Rounds, shown));
        Assert.Equal(JsonSerializer.Serialize(whole.Report), JsonSerializer.Serialize(resumed.Report));
        Assert.Empty(Directory.GetFiles(scratch.Root, "*.journal", SearchOption.AllDirectories));
    }

    [NeedsFact("lean")]
    public async Task Two_workers_that_share_a_file_write_what_one_does()
    {
        var path = Path.Combine(Places.Root, "tests", "Engine.Tests", "Cases", "MaxTermMode.lean");
        var options = new PolishOptions
        {
            Profile = Profile.Max,
            Fixpoint = true,
            Budget = 100,
        };
        var lean = await RealLean.GetAsync();
        var isLent = false;
        async Task<string> ReportAsync(SpareWorkers spare)
        {
            using var slot = new WorkerSlot(lean);
            var run = new FileRun(slot, inputs[0], SourceText.Read(path), options)
            {
                Spare = spare,
                Activity = _ => isLent |= spare.Lent > 0,
            };
            var result = await run.PolishAsync(default);
            return JsonSerializer.Serialize(result.Report);
        }

        var alone = await ReportAsync(new(workers: 1, files: 1));
        Assert.False(isLent);
        var shared = await ReportAsync(new(workers: 2, files: 1));

        Assert.True(isLent);
        Assert.Equal(alone, shared);
    }

    [MathlibTheory]
    [InlineData("linarith [h]")]
    [InlineData("positivity")]
    public async Task Clean_counts_the_same_whatever_the_worker_did_before(string tactic)
    {
        var source = SourceText.From($"import Mathlib\ntheorem t (a : ℝ) (h : 0 < a) : 0 < a + 1 := by {tactic}\n");
        using var slot = new WorkerSlot(await RealLean.GetAsync());

        async Task<string> ReportAsync()
        {
            var result = await new FileRun(slot, inputs[0], source, CaseSpecs.OptionsOf("CleanTime")).PolishAsync(
                default
            );
            return JsonSerializer.Serialize(result with { Timing = result.Timing with { WallMs = 0 } });
        }

        Assert.Equal(await ReportAsync(), await ReportAsync());
    }

    [Fact]
    public async Task A_journal_answers_without_lean_and_survives_a_cut_line()
    {
        var path = scratch.PathOf("Case.journal");
        var source = SourceText.Read(Path.Combine(Places.Root, "tests", "Engine.Tests", "Cases", "MaxDissolve.lean"));
        async Task<FileResult> PlayAsync(ILean lean)
        {
            using var journal = new AnswerJournal(path, "setting");
            using var slot = new WorkerSlot(lean);
            var run = new FileRun(slot, inputs[0], source, CaseSpecs.OptionsOf("MaxDissolve")) { Journal = journal };
            return await run.PolishAsync(default);
        }

        var first = await PlayAsync(Transcript.Play(CaseSpecs.TranscriptOf("MaxDissolve")));
        await File.AppendAllTextAsync(path, "0123 99 {\"status\":");
        var withoutTrials = File.ReadLines(CaseSpecs.TranscriptOf("MaxDissolve")).Where(line => !IsJournaled(line));
        var second = await PlayAsync(Transcript.Play(scratch.Write("rest.jsonl", string.Join('\n', withoutTrials))));

        Assert.NotNull(first.Shortened);
        Assert.Equal(first.Shortened, second.Shortened);
    }

    public void Dispose() => scratch.Dispose();

    private static bool IsJournaled(string exchange) =>
        exchange.StartsWith("{\"operation\":\"try\"", StringComparison.Ordinal)
        || exchange.Contains("\\\"adopt\\\":false", StringComparison.Ordinal);

    private async Task<FileResult> PolishAsync(string folder, PolishOptions options, PolishExecution execution)
    {
        await Polisher.RunAsync(inputs, scratch.PathOf(folder), options, execution, default);
        return Polisher.Results(inputs, scratch.PathOf(folder)).Single().Result;
    }
}
