using System.Collections.Concurrent;
using System.Diagnostics;

namespace LeanPolish.Replay;

/// <summary>Gives samples their verdicts, in the workers of a pool. Several callers may use it at once.</summary>
internal sealed class SampleJudge(InstalledLean lean, WorkerPool pool)
{
    private readonly StatementCache statements = new();

    /// <summary>Told of each sample that has got its verdict, from any thread.</summary>
    public Action? OnJudged { get; init; }

    /// <param name="samples">Those that have a verdict keep it.</param>
    /// <param name="runner">The options and the store.</param>
    /// <param name="solved">
    /// If given, a problem stops at its first pass, and this holds the problems that have had one.
    /// </param>
    /// <param name="cancel">Stops the workers that these samples have.</param>
    public Task JudgeAsync(
        IEnumerable<Sample> samples,
        VerdictRunner runner,
        ConcurrentDictionary<object, bool>? solved,
        CancellationToken cancel
    )
    {
        async Task JudgeInTurnAsync(IGrouping<object, Sample> ofProblem, CancellationToken token)
        {
            foreach (var sample in ofProblem)
            {
                var isSolved = solved?.ContainsKey(ofProblem.Key) ?? false;
                sample.Judgement = isSolved
                    ? new(Verdict.Skipped, "an earlier sample solved the problem")
                    : await JudgeAsync(sample, runner, token);
                if (sample.Judgement.Verdict == Verdict.Pass)
                {
                    solved?.TryAdd(ofProblem.Key, true);
                }

                OnJudged?.Invoke();
            }
        }

        // A worker imports once, so samples with the same imports go together.
        var open = samples.Where(sample => sample.Judgement is null).GroupBy(sample => sample.Imports.Key);
        object TurnOf(Sample sample) =>
            solved is null || sample.Problem is null ? sample : (sample.Model, sample.Problem.Key);
        var turns = solved is null ? open.SelectMany(same => same) : samples.Where(sample => sample.Judgement is null);
        return pool.ForEachAsync(turns.GroupBy(TurnOf), JudgeInTurnAsync, cancel);
    }

    private Task<Judgement> JudgeAsync(Sample sample, VerdictRunner runner, CancellationToken cancel)
    {
        var module = lean.ModuleAt(sample.Origin).With(runner.Options.LeanOptions);
        var question = sample.Question.Append(lean.Toolchain.StampFor(SourceText.From(sample.Imports.Key)));
        async Task<Judgement> AskAsync(WorkerGroup workers)
        {
            var clock = Stopwatch.StartNew();
            var judge = new AnswerJudge(workers, lean.Toolchain, runner.Options) { Statements = statements };
            var judgement = await judge.JudgeAsync(sample, module, cancel);
            sample.Elapsed = clock.Elapsed;
            return judgement;
        }

        return runner.JudgeAsync(question, module, () => pool.UseAsync(sample.Imports.Key, AskAsync, cancel), cancel);
    }
}
