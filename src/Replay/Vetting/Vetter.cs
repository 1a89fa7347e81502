using System.Collections.Concurrent;
using LeanPolish.Core;

namespace LeanPolish.Replay;

/// <summary>How statements are read and examined.</summary>
public sealed record VetOptions
{
    /// <summary>The tables' columns, a header for statements without imports, and a split.</summary>
    public TheoremOptions Tables { get; init; } = TheoremOptions.Default;

    /// <summary>The project, jobs, limits and messages.</summary>
    public ReplayOptions Lean { get; init; } = new() { Mode = ReplayMode.Warm };
}

/// <summary>A statement, where it stands, and what was found.</summary>
internal sealed record VettedStatement(string Id, string File, long Line, BenchmarkProblem Problem)
{
    public IReadOnlyList<Finding> Findings { get; set; } = [];
}

/// <summary>Finds the statements that are false, empty or misread.</summary>
public static class Vetter
{
    /// <param name="paths">Tables, Lean files, or folders or zips of them.</param>
    /// <param name="outFolder">Gets <c>findings.jsonl</c>, <c>findings.html</c> and <c>evidence/</c>.</param>
    /// <param name="options">How to read and examine.</param>
    /// <param name="cancel">Stops the run. What was found so far is not looked for again.</param>
    public static async Task<VetSummary> RunAsync(
        IReadOnlyList<string> paths,
        string outFolder,
        VetOptions options,
        CancellationToken cancel
    )
    {
        var files = paths.SelectMany(path => TheoremFile.Find(path, options.Tables));
        var statements = files.SelectMany(file => file.Rows().SelectMany(row => StatementsOf(file, row))).ToList();
        if (statements is [])
        {
            throw new InputException($"There is no theorem in {string.Join(", ", paths)}. Check the paths.");
        }

        using var folder = new OutputFolder(outFolder, "vet");
        var store = options.Lean.CacheFolder ?? Path.Combine(outFolder, ".verdicts");
        var runner = new VerdictRunner(options.Lean, store);
        var done = 0;
        void Count() => options.Lean.Progress?.Invoke(Interlocked.Increment(ref done), statements.Count);

        Task Work(InstalledLean lean, List<VettedStatement> own) => ExamineAsync(own, lean, runner, Count, cancel);
        await runner.ByProjectAsync(statements, statement => statement.File, Work, cancel);

        FindingFiles.Write(statements, folder);
        return VetSummary.Of(statements) with { LeanVersions = [.. runner.LeanVersions] };
    }

    internal static Finding Unchecked(string reason) =>
        new(FindingKind.Unchecked, Certain: false, "It could not be examined in full.", reason);

    private static IEnumerable<VettedStatement> StatementsOf(TheoremFile file, TheoremRow row)
    {
        var text = row.StatedText ?? row.Proofs[0].Text;
        var whole = BenchmarkProblem.Whole(text, $"{Path.GetFileName(file.Path)}:{row.Line}", row.Origin);
        var problems = row.File is null && whole.Holes < 2 ? [whole] : BenchmarkProblem.Each(text, row.Origin);
        return from problem in problems
            let line = row.File is null ? row.Line : problem.Theorem!.Line
            select new VettedStatement(
                row.Id ?? problem.Name,
                row.Origin,
                line,
                problem with
                {
                    IsTrusted = row.IsOwnFile,
                }
            );
    }

    private static async Task ExamineAsync(
        List<VettedStatement> statements,
        InstalledLean lean,
        VerdictRunner runner,
        Action onExamined,
        CancellationToken cancel
    )
    {
        var examiners = new ConcurrentDictionary<WorkerSlot, StatementExaminer>();
        async Task Work(VettedStatement statement, WorkerSlot slot, CancellationToken token)
        {
            var examiner = examiners.GetOrAdd(slot, own => new(own, lean.Toolchain, runner.Options));
            var problem = statement.Problem;
            var module = lean.ModuleAt(statement.File).With(runner.Options.LeanOptions);
            string[] question =
            [
                "vet",
                problem.Text,
                problem.AnsweredText,
                lean.Toolchain.StampFor(SourceText.From(problem.Text)),
            ];

            var judgement = await runner.JudgeAsync(
                question,
                module,
                () => JudgeAsync(examiner, problem, module, token),
                token
            );
            statement.Findings = judgement.Findings ?? [Unchecked(judgement.Reason)];
            onExamined();
        }

        var ordered = statements.GroupBy(statement => Header.Of(statement.Problem.Text).Key).SelectMany(same => same);
        try
        {
            await WorkerPool.ForEachAsync(lean, ordered, runner.Options.Jobs, Work, cancel);
        }
        finally
        {
            examiners.Values.ToList().ForEach(examiner => examiner.Dispose());
        }
    }

    private static async Task<Judgement> JudgeAsync(
        StatementExaminer examiner,
        BenchmarkProblem problem,
        LeanModule module,
        CancellationToken cancel
    )
    {
        try
        {
            var findings = await examiner.ExamineAsync(problem, module, cancel);
            return new(findings is [] ? Verdict.Pass : Verdict.Fail)
            {
                Findings = findings,
                ErrorCount = findings.Count,
            };
        }
        catch (WorkerLostException lost) when (!lost.IsAccident)
        {
            return Judgement.Of(lost);
        }
        catch (WorkerUnavailableException error)
        {
            throw new MissingToolException($"{error.Message} Without it, statements cannot be examined.", error);
        }
    }
}
