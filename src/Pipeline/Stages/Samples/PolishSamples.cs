using LeanPolish.Curate;

namespace LeanPolish.Pipeline;

/// <summary>Shortens the selected proofs. One that cannot be shortened goes on as it is.</summary>
internal sealed class PolishSamples(RunRequest run, SamplePlan samples, SampleStage select)
    : SampleStage(run, samples, select, "polish")
{
    protected override string CodeVersion => LeanWorkVersion;

    protected override object Settings => Run.Manifest.File.Polish;

    protected override async Task<StageOutcome> WorkAsync(string key, CancellationToken cancel)
    {
        var selected = Read(PathOf(SelectSamples.Kept)).ToList();
        var inputs = selected.ConvertAll(InputOf);
        var judging = Samples.Judging;
        var execution = new PolishExecution { ProjectRoot = judging.ProjectRoot, Limits = judging.Limits };
        var order = new PolishOrder(inputs, Run.StatePath("results", "samples"), Run.Manifest.File.Polish, execution);
        await new PolishJobs(Run, this, Samples.Lean!, order).RunAsync(key, cancel);

        var results = Polisher.Results(inputs, order.Store);
        var summary = Folder.Rewrite(draft =>
        {
            inputs.ForEach(input =>
                AtomicFile.WriteText(Path.Combine(draft, input.File), File.ReadAllText(input.Path))
            );
            AtomicFile.WriteText(Path.Combine(draft, ProofTable.Folder, ProofTable.Marker), "");
            Json.WriteLines(
                Path.Combine(draft, Table),
                selected.Zip(results, (sample, done) => Shortened(sample, done.Result))
            );
            return CorpusWriter.Write(draft, results);
        });
        return PolishStage.OutcomeOf(summary, Run) with { CheckFailed = false };
    }

    private static ProverSample Shortened(ProverSample sample, FileResult result) =>
        result.Shortened is null ? sample : sample with { Proof = result.Shortened, OriginalProof = sample.Proof };

    /// <summary>It is named by its text, so that its result outlasts a change of the other samples.</summary>
    private ProofInput InputOf(ProverSample sample)
    {
        var name = $"proof_{Sha256.OfParts(sample.FormalStatement, sample.Proof)[..16]}.lean";
        var folder = Run.StatePath("samples", Name);
        AtomicFile.WriteText(Path.Combine(folder, ProofTable.Marker), "");
        AtomicFile.WriteText(Path.Combine(folder, name), sample.Proof);
        return new(Path.Combine(folder, name), name, $"{ProofTable.Folder}/{name}", Corpus: "samples");
    }
}
