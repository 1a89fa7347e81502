using System.Collections.Concurrent;
using System.Diagnostics;
using LeanPolish.Core;

namespace LeanPolish.Replay;

/// <summary>Judges whole proofs: complete, free of extra axioms, and of the statements that they claim.</summary>
public static class ProofVerifier
{
    public const string OutputName = "verified.jsonl";

    private const string ParquetName = "verified.parquet";

    // Only so many proofs are in memory. A worker serves far fewer, so starting anew for each batch costs little.
    private const int Batch = 1000;

    /// <param name="paths">Tables, Lean files, or folders or zips of them.</param>
    /// <param name="outFolder">Gets <c>verified.jsonl</c> and <c>verify_summary.json</c>.</param>
    /// <param name="options">The statements, and how to read and check.</param>
    /// <param name="cancel">Stops the run. Verdicts reached so far stay cached.</param>
    public static async Task<ProofSummary> RunAsync(
        IReadOnlyList<string> paths,
        string outFolder,
        VerifyOptions options,
        CancellationToken cancel
    )
    {
        if (options.Lean.Mode == ReplayMode.Plain)
        {
            throw new InputException("Whole proofs need the worker to compare statements. Use --mode warm or fresh.");
        }

        var clock = Stopwatch.StartNew();
        var output = Path.Combine(outFolder, OutputName);
        var reader = new SampleReader(paths, options);
        var faulty = options.Findings is null ? null : new CertainFindings(options.Findings).ProblemKeys;
        Announce(reader.Files, output, options);

        using var folder = new OutputFolder(outFolder, "verify");
        var (total, done) = (reader.Count(), 0);
        var runner = new VerdictRunner(options.Lean, options.Lean.CacheFolder ?? Path.Combine(outFolder, ".verdicts"));
        void Count() => options.Lean.Progress?.Invoke(Interlocked.Increment(ref done), total);

        var scores = new Scores(reader.Benchmark);
        using var file = new AtomicFile(folder.DraftOf(OutputName));

        // JSON has no place for the types of Parquet's columns.
        var hasParquet = reader.Files.Any(input => input.Format == TableFormat.Parquet);
        using var typed = hasParquet ? new TableWriter(folder.DraftOf(ParquetName), TableFormat.Parquet) : null;
        foreach (var batch in reader.Read().Chunk(Batch))
        {
            var open = Array.FindAll(batch, sample => sample.Judgement is null);
            done += batch.Length - open.Length;
            Task Work(InstalledLean lean, List<Sample> samples) => JudgeAsync(samples, lean, runner, Count, cancel);
            await runner.ByProjectAsync(open, sample => sample.Origin, Work, cancel);

            foreach (var sample in batch)
            {
                scores.Add(sample);
                Json.WriteLine(file.Stream, sample.ToLine());
                typed?.Write(sample.Fields, sample.Source);
            }
        }

        file.Commit();
        typed?.Commit();
        var summary = scores.Summarize(faulty) with
        {
            LeanVersions = [.. runner.LeanVersions],
            Cached = runner.Cached,
            ElapsedSec = Math.Round(clock.Elapsed.TotalSeconds, 1),
        };
        Json.WriteFile(folder.DraftOf("verify_summary.json"), summary);
        folder.Commit(isOutdated: name => name == ParquetName);
        return summary;
    }

    private static async Task JudgeAsync(
        List<Sample> samples,
        InstalledLean lean,
        VerdictRunner runner,
        Action onJudged,
        CancellationToken cancel
    )
    {
        var judges = new ConcurrentDictionary<WorkerSlot, AnswerJudge>();
        async Task Work(Sample sample, WorkerSlot slot, CancellationToken token)
        {
            var judge = judges.GetOrAdd(slot, own => new(own, lean.Toolchain, runner.Options));
            var module = lean.ModuleAt(sample.Origin).With(runner.Options.LeanOptions);
            var question = sample.Question.Append(lean.Toolchain.StampFor(SourceText.From(sample.Imports.Key)));
            sample.Judgement = await runner.JudgeAsync(
                question,
                module,
                () => judge.JudgeAsync(sample, module, token),
                token
            );
            onJudged();
        }

        // A worker imports once, so samples with the same imports go together.
        var ordered = samples.GroupBy(sample => sample.Imports.Key).SelectMany(same => same);
        try
        {
            await WorkerPool.ForEachAsync(lean, ordered, runner.Options.Jobs, Work, cancel);
        }
        catch (WorkerUnavailableException error)
        {
            throw new MissingToolException(
                $"{error.Message} Without it, statements and axioms cannot be compared.",
                error
            );
        }
        finally
        {
            judges.Values.ToList().ForEach(judge => judge.Dispose());
        }
    }

    /// <summary>Says which columns are read, and refuses to write over an input.</summary>
    private static void Announce(IReadOnlyList<TheoremFile> files, string output, VerifyOptions options)
    {
        var inputs = files.Select(file => file.Path).Concat(options.Statements);
        if (inputs.Any(input => Path.GetFullPath(input) == Path.GetFullPath(output)))
        {
            throw new InputException($"{output} is an input, and the verdicts would replace it. Choose another --out.");
        }

        foreach (var table in files.Where(file => file.Columns is not null))
        {
            options.Lean.Say?.Invoke($"{table.Path}: read from the columns {table.Columns}.");
        }
    }
}
