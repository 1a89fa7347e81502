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
        var reader = new ClaimReader(paths, options);
        Announce(reader.Files, output, options);

        using var folder = new OutputFolder(outFolder, "verify");
        var (total, done) = (reader.Count(), 0);
        var lean = options.Lean with
        {
            Limits = await Sandbox.AroundAsync(options.Lean.Limits, options.Lean.Say, cancel),
        };
        var cache = new VerdictCache(lean.CacheFolder ?? Path.Combine(outFolder, ".verdicts"), lean);
        var runner = new ClaimRunner(lean, cache, () => lean.Progress?.Invoke(Interlocked.Increment(ref done), total));
        var tally = new ProofTally();
        using var file = new AtomicFile(folder.DraftOf(OutputName));

        // JSON has no place for the types of Parquet's columns.
        var hasParquet = reader.Files.Any(input => input.Format == TableFormat.Parquet);
        using var typed = hasParquet ? new TableWriter(folder.DraftOf(ParquetName), TableFormat.Parquet) : null;
        foreach (var batch in reader.Read().Chunk(Batch))
        {
            var open = Array.FindAll(batch, claim => claim.Judgement is null);
            done += batch.Length - open.Length;
            await runner.JudgeAsync(open, cancel);

            foreach (var claim in batch)
            {
                tally.Add(claim);
                Json.WriteLine(file.Stream, claim.ToLine());
                typed?.Write(claim.Fields, claim.Source);
            }
        }

        file.Commit();
        typed?.Commit();
        var summary = tally.Summarize() with
        {
            LeanVersions = [.. runner.LeanVersions],
            Cached = runner.Cached,
            ElapsedSec = Math.Round(clock.Elapsed.TotalSeconds, 1),
        };
        Json.WriteFile(folder.DraftOf("verify_summary.json"), summary);
        folder.Commit(isOutdated: name => name == ParquetName);
        return summary;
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
