namespace LeanPolish.Replay;

/// <summary>How statements are read and examined.</summary>
public sealed record VetOptions
{
    /// <summary>The tables' columns, a header for statements without imports, and a split.</summary>
    public TheoremOptions Tables { get; init; } = TheoremOptions.Default;

    /// <summary>The project, jobs, limits and messages.</summary>
    public ReplayOptions Lean { get; init; } = new() { Mode = ReplayMode.Warm };
}

/// <summary>Finds the statements that are false, empty or misread.</summary>
public static class Vetter
{
    /// <param name="paths">Tables, Lean files, or folders or zips of them.</param>
    /// <param name="outFolder">Gets <c>findings.jsonl</c>, <c>findings.html</c> and <c>evidence/</c>.</param>
    /// <param name="options">How to read and examine.</param>
    /// <param name="cancel">Stops the run. What was found so far is not looked for again.</param>
    public static Task<VetSummary> RunAsync(
        IReadOnlyList<string> paths,
        string outFolder,
        VetOptions options,
        CancellationToken cancel
    ) => RunAsync(RowsIn(paths, options.Tables), outFolder, options.Lean, cancel);

    internal static IEnumerable<TheoremRow> RowsIn(IEnumerable<string> paths, TheoremOptions tables) =>
        paths.SelectMany(path => TheoremFile.Find(path, tables)).SelectMany(file => file.Rows());

    internal static async Task<VetSummary> RunAsync(
        IEnumerable<TheoremRow> rows,
        string outFolder,
        ReplayOptions options,
        CancellationToken cancel
    )
    {
        var statements = rows.SelectMany(VettedStatement.In).ToList();
        if (statements is [])
        {
            throw new InputException("There is no theorem to vet. Check the paths, and any split.");
        }

        using var folder = new OutputFolder(outFolder, "vet");
        var runner = new VerdictRunner(options, options.CacheFolder ?? Path.Combine(outFolder, ".verdicts"));
        await ExamineAsync(statements, runner, cancel);

        FindingFiles.Write(statements, folder);
        return VetSummary.Of(statements) with { LeanVersions = [.. runner.LeanVersions] };
    }

    /// <summary>
    /// Puts the findings of one share of the statements in the options' cache, and writes nothing else.
    /// </summary>
    internal static Task StoreAsync(
        IReadOnlyList<string> paths,
        ReplayOptions options,
        TaskShare share,
        CancellationToken cancel
    )
    {
        var statements = RowsIn(paths, TheoremOptions.Default).SelectMany(VettedStatement.In);
        var own = statements.Where(statement => share.Has(statement.Problem.Key));
        return ExamineAsync([.. own], new(options, options.CacheFolder), cancel);
    }

    internal static Finding Unchecked(string reason) =>
        new(FindingKind.Unchecked, Certain: false, "It could not be examined in full.", reason);

    /// <summary>Fills in a statement's findings.</summary>
    internal static async Task ExamineAsync(
        VettedStatement statement,
        InstalledLean lean,
        WorkerPool pool,
        VerdictRunner runner,
        CancellationToken cancel
    )
    {
        var problem = statement.Problem;
        var module = lean.ModuleAt(statement.Row.Origin).With(runner.Options.LeanOptions);
        string[] question =
        [
            "vet",
            problem.Text,
            problem.AnsweredText,
            lean.Toolchain.StampFor(SourceText.From(problem.Text)),
        ];
        Task<Judgement> AskAsync(WorkerGroup workers) =>
            JudgeAsync(new(workers, lean.Toolchain, runner.Options), problem, module, cancel);

        var imports = Header.Of(problem.Text).Key;
        var judgement = await runner.JudgeAsync(
            question,
            module,
            () => pool.UseAsync(imports, AskAsync, cancel),
            cancel
        );
        statement.Findings = judgement.Findings ?? [Unchecked(judgement.Reason)];
    }

    private static Task ExamineAsync(List<VettedStatement> statements, VerdictRunner runner, CancellationToken cancel)
    {
        var done = 0;
        async Task WorkAsync(InstalledLean lean, List<VettedStatement> own)
        {
            using var pool = new WorkerPool(lean, runner.Options.Jobs);
            async Task ExamineOneAsync(VettedStatement statement, CancellationToken token)
            {
                await ExamineAsync(statement, lean, pool, runner, token);
                runner.Options.Progress?.Invoke(Interlocked.Increment(ref done), statements.Count);
            }

            var byImports = own.GroupBy(statement => Header.Of(statement.Problem.Text).Key);
            await pool.ForEachAsync(byImports.SelectMany(same => same), ExamineOneAsync, cancel);
        }

        return runner.ByProjectAsync(statements, statement => statement.Row.Origin, WorkAsync, cancel);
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
