namespace LeanPolish.Pipeline;

/// <summary>Fills <c>vet/NAME</c> with the findings about a corpus's statements.</summary>
internal sealed class VetStage(RunRequest run, CorpusPlan corpus) : Stage(run, "vet", "vet", corpus)
{
    public CorpusPlan Corpus { get; } = corpus;

    protected override string CodeVersion => LeanWorkVersion;

    /// <summary>
    /// Has a stage examine the statements of some rows, which a cluster's tasks read from these paths.
    /// </summary>
    public static async Task<StageOutcome> VetAsync(
        StageJobs jobs,
        IReadOnlyList<string> paths,
        IReadOnlyList<TheoremRow> rows,
        ReplayOptions options,
        string folder,
        CancellationToken cancel
    )
    {
        var summary = await jobs.RunCachedAsync(
            rows.Count,
            share => new() { Vet = new(paths, options, share) },
            options,
            staffed => Vetter.RunAsync(rows, folder, staffed, cancel),
            cancel
        );
        var doubt = summary.Unchecked == 0 ? "" : $", {summary.Unchecked} not examined in full";
        return new($"{summary.Certain} of {summary.Total} statements certainly faulty{doubt}", summary)
        {
            IsFinal = summary.Unchecked == 0,
        };
    }

    public override StagePlan Plan()
    {
        if (Corpus.Inputs is null)
        {
            return Skip($"its proofs are not in {Corpus.Entry.Path}");
        }

        var options = Run.Judging(Corpus.ProjectRoot, Corpus.Entry.Lean, Corpus.Variant.Options);
        var key = KeyOf(
            new
            {
                Corpus.Inputs.Hash,
                options.LeanOptions,
                options.Timeout,
                Corpus.Entry.Lean.MemoryMb,
            }
        );
        if (Corpus.NoLean is not null)
        {
            return Skip(Corpus.NoLean.Reason, key);
        }

        Task<StageOutcome> WorkAsync(CancellationToken cancel)
        {
            var rows = Corpus.Proofs.Select(proof =>
                TheoremRow.OfFile(proof.Path, proof.File, TextFile.Read(proof.Path))
            );
            var jobs = new StageJobs(Run, this, Sha256.OfParts(key, Corpus.LeanStamp));
            var paths = Corpus.Proofs.Select(proof => proof.Path);
            return VetAsync(jobs, [.. paths], [.. rows], options, Folder.Folder, cancel);
        }

        return new(key, StageStatus.Ran, $"with {Corpus.LeanName}") { Means = Corpus.LeanStamp, Work = WorkAsync };
    }
}
