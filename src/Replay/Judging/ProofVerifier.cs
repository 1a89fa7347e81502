using System.Collections.Concurrent;
using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace LeanPolish.Replay;

/// <summary>Judges whole proofs: complete, free of extra axioms, and of the statements that they claim.</summary>
public static class ProofVerifier
{
    public const string OutputName = "verified.jsonl";

    private const string ParquetName = "verified.parquet";

    // Only so many proofs are in memory. A worker serves far fewer, so starting anew for each batch costs little.
    private const int Batch = 1000;

    /// <param name="paths">
    /// Tables, Lean files, or folders or zips of them. Those written as <c>NAME=PATH</c> are compared as models.
    /// </param>
    /// <param name="outFolder">Gets <c>verified.jsonl</c>, <c>problems.csv</c>, a page and a summary.</param>
    /// <param name="options">The statements, and how to read and check.</param>
    /// <param name="cancel">Stops the run. Verdicts reached so far stay cached.</param>
    public static Task<ProofSummary> RunAsync(
        IReadOnlyList<string> paths,
        string outFolder,
        VerifyOptions options,
        CancellationToken cancel
    ) => RunAsync(paths, outFolder, options, onJudged: _ => { }, cancel);

    /// <summary>The same, and each sample is shown to the caller in order, once it has its verdict.</summary>
    internal static async Task<ProofSummary> RunAsync(
        IReadOnlyList<string> paths,
        string outFolder,
        VerifyOptions options,
        Action<Sample> onJudged,
        CancellationToken cancel
    )
    {
        var clock = Stopwatch.StartNew();
        var reader = new SampleReader(paths, options.Tables, Benchmark.Of(options));
        var faulty = options.Findings is null ? null : new CertainFindings(options.Findings).ProblemKeys;
        RequireColumns(reader, options);
        Announce(reader, Path.Combine(outFolder, OutputName), options);

        using var folder = new OutputFolder(outFolder, "verify");
        var runner = new VerdictRunner(options.Lean, options.Lean.CacheFolder ?? Path.Combine(outFolder, ".verdicts"));
        var scores = new Scores(reader.Benchmark, options);
        using var file = new AtomicFile(folder.DraftOf(OutputName));

        // JSON has no place for the types of Parquet's columns.
        var hasParquet = reader.Files.Any(input => input.Format == TableFormat.Parquet);
        using var typed = hasParquet ? new TableWriter(folder.DraftOf(ParquetName), TableFormat.Parquet) : null;
        await foreach (var sample in JudgeAsync(reader.Count(), reader.Read(), runner, options, cancel))
        {
            onJudged(sample);
            scores.Add(sample);
            Json.WriteLine(file.Stream, sample.ToLine());
            typed?.Write(sample.Fields, sample.Source);
        }

        file.Commit();
        typed?.Commit();
        var evaluation = new Evaluation(scores.Problems(), reader.Models, scores.Columns);
        var summary = scores.Summarize(evaluation, faulty) with
        {
            LeanVersions = [.. runner.LeanVersions],
            Cached = runner.Cached,
            ElapsedSec = Math.Round(clock.Elapsed.TotalSeconds, 1),
        };
        new EvaluationFiles(evaluation, summary).Write(folder);
        Json.WriteFile(folder.DraftOf("verify_summary.json"), summary);
        folder.Commit(isOutdated: name => name == ParquetName);
        return summary;
    }

    /// <summary>
    /// Puts the verdicts of one share of the problems in the options' cache, and writes nothing else.
    /// </summary>
    internal static async Task StoreAsync(
        IReadOnlyList<string> paths,
        VerifyOptions options,
        TaskShare share,
        CancellationToken cancel
    )
    {
        var reader = new SampleReader(paths, options.Tables, Benchmark.Of(options));
        var own = reader.Read().Where(sample => share.Has(sample.ProblemKey ?? sample.Id));
        var runner = new VerdictRunner(options.Lean, options.Lean.CacheFolder);
        await JudgeAsync(total: 0, own, runner, options, cancel).CountAsync(cancel);
    }

    private static async IAsyncEnumerable<Sample> JudgeAsync(
        int total,
        IEnumerable<Sample> samples,
        VerdictRunner runner,
        VerifyOptions options,
        [EnumeratorCancellation] CancellationToken cancel
    )
    {
        var solved = options.FirstPass ? new ConcurrentDictionary<object, bool>() : null;
        var done = 0;
        void Count() => options.Lean.Progress?.Invoke(Interlocked.Increment(ref done), total);
        async Task WorkAsync(InstalledLean lean, List<Sample> own)
        {
            using var pool = new WorkerPool(lean, runner.Options.Jobs);
            await new SampleJudge(lean, pool) { OnJudged = Count }.JudgeAsync(own, runner, solved, cancel);
        }

        foreach (var batch in samples.Chunk(Batch))
        {
            var open = Array.FindAll(batch, sample => sample.Judgement is null);
            done += batch.Length - open.Length;
            await runner.ByProjectAsync(open, sample => sample.Origin, WorkAsync, cancel);
            foreach (var sample in batch)
            {
                yield return sample;
            }
        }
    }

    private static void RequireColumns(SampleReader reader, VerifyOptions options)
    {
        var stated = reader.Benchmark?.Problems(_ => false).Select(problem => problem.Row) ?? [];
        var rows = stated.Concat(reader.Files.SelectMany(file => file.Rows(), (_, row) => row.Source()));
        var missing = options.By.FirstOrDefault(column => !rows.Any(row => row?.Fields.ContainsKey(column) == true));
        if (missing is not null)
        {
            throw new InputException($"Neither the statements nor the proofs have a column `{missing}`. Check --by.");
        }
    }

    /// <summary>Says which columns are read, and refuses to write over an input.</summary>
    private static void Announce(SampleReader reader, string output, VerifyOptions options)
    {
        var files = reader.Files;
        var inputs = files.Select(file => file.Path).Concat(options.Statements);
        if (inputs.Any(input => Path.GetFullPath(input) == Path.GetFullPath(output)))
        {
            throw new InputException($"{output} is an input, and the verdicts would replace it. Choose another --out.");
        }

        foreach (var table in files.Where(file => file.Columns is not null))
        {
            options.Lean.Say?.Invoke($"{table.Path}: read from the columns {table.Columns}.");
        }

        if (reader.ArePooled)
        {
            options.Lean.Say?.Invoke("The tables count as one model's samples. To compare them, write NAME=TABLE.");
        }
    }
}
