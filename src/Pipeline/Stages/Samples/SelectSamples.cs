using LeanPolish.Curate;

namespace LeanPolish.Pipeline;

/// <summary>Drops leaks and faulty statements, and keeps each problem's shortest passing proof.</summary>
internal sealed class SelectSamples(RunRequest run, SamplePlan samples, SampleStage vet)
    : SampleStage(run, samples, vet, "select")
{
    /// <summary>Where the kept samples are, from the run's folder.</summary>
    public const string Kept = "select/splits/theorems/train.jsonl";

    protected override object Settings =>
        new
        {
            Heldout = Samples.Heldout.Select(source => new
            {
                source.Name,
                source.Split,
                Hash = SamplePlan.HashOf(source.Path),
            }),
            Run.Manifest.File.Audit,
            Run.Manifest.File.Curate.DropLevels,
        };

    protected override Task<StageOutcome> WorkAsync(string key, CancellationToken cancel)
    {
        var options = Samples.Curating(PathOf("verify", Table), Folder.Folder) with { Validation = false };
        var summary = Curation.Run(options, cancel);
        return Task.FromResult(CurateStage.OutcomeOf(summary) with { CheckFailed = summary.Kept == 0 });
    }
}
