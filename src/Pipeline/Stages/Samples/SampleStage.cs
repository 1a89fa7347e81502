using LeanPolish.Curate;

namespace LeanPolish.Pipeline;

/// <summary>A step from samples to a training set. Each reads what the one before it wrote.</summary>
internal abstract class SampleStage(
    RunRequest run,
    SamplePlan samples,
    SampleStage? earlier,
    string kind,
    string? folder = null
) : Stage(run, kind, folder ?? kind)
{
    /// <summary>The name of the table of <see cref="ProverSample"/>s in a stage's folder.</summary>
    protected const string Table = "samples.jsonl";

    protected SamplePlan Samples { get; } = samples;

    /// <summary>What decides its results, beside Lean and the earlier stages.</summary>
    protected virtual object Settings => "";

    /// <summary>Those of all stages before it, the nearest first.</summary>
    private List<string> EarlierHashes => earlier is null ? [] : [earlier.Done!.Hash, .. earlier.EarlierHashes];

    public override StagePlan Plan()
    {
        if (Samples.Missing.FirstOrDefault() is { } missing)
        {
            return Skip(missing);
        }

        if (Samples.NoLean is not null || earlier is { Done: null })
        {
            return Skip(Samples.NoLean?.Reason ?? $"{earlier!.Name} made no rows");
        }

        if (earlier?.Done is { Record.CheckFailed: true })
        {
            return Skip($"{earlier.Name} left no proof");
        }

        var key = KeyOf(
            new
            {
                Settings,
                Samples.LeanStamp,
                Earlier = EarlierHashes,
            }
        );
        return new(key, StageStatus.Ran, $"with Lean {Samples.Lean!.Version}")
        {
            Work = cancel => WorkAsync(key, cancel),
        };
    }

    protected static IEnumerable<ProverSample> Read(string table) =>
        RowReader.Read(table).Select(row => ProverSample.Of(row.Fields));

    protected abstract Task<StageOutcome> WorkAsync(string key, CancellationToken cancel);

    protected string PathOf(params string[] parts) => Path.Combine([Run.Out, .. parts]);

    /// <summary>Writes a table that only this stage reads, out of the user's sight.</summary>
    protected string WriteInput<T>(IEnumerable<T> rows)
    {
        var path = Run.StatePath("samples", Name, Table);
        Json.WriteLines(path, rows);
        return path;
    }

    protected async Task<StageOutcome> VerifyAsync(
        string table,
        VerifyOptions options,
        Action<Sample> onJudged,
        string key,
        CancellationToken cancel
    )
    {
        var summary = await new StageJobs(Run, this, key).RunCachedAsync(
            new SampleReader([table], options.Tables, benchmark: null).Count(),
            share => new() { Verify = new([table], options, share) },
            options.Lean,
            lean => ProofVerifier.RunAsync([table], Folder.Folder, options with { Lean = lean }, onJudged, cancel),
            cancel
        );
        var result =
            $"{summary.Passed} of {summary.Total} proofs pass, {summary.Solved} of {summary.Problems} problems solved";
        return new(result, summary with { Cached = 0, ElapsedSec = 0 }, CheckFailed: summary.Passed == 0)
        {
            IsFinal = !summary.Verdicts.Keys.Any(verdict => verdict is "verifier_error" or "needs_sandbox"),
        };
    }
}
