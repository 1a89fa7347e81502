using LeanPolish.Curate;

namespace LeanPolish.Pipeline;

/// <summary>Examines the statements that were solved, since a proof of a vacuous one teaches nothing good.</summary>
internal sealed class VetSamples(RunRequest run, SamplePlan samples, SampleStage verify)
    : SampleStage(run, samples, verify, "vet")
{
    protected override string CodeVersion => LeanWorkVersion;

    protected override Task<StageOutcome> WorkAsync(string key, CancellationToken cancel)
    {
        var solved = Read(PathOf("verify", Table)).Where(sample => sample.Verdict == Verdicts.Pass);
        var statements = solved.DistinctBy(sample => sample.FormalStatement);
        var table = WriteInput(statements.Select(sample => new { sample.Id, sample.FormalStatement }));

        var rows = Vetter.RowsIn([table], TheoremOptions.Default).ToList();
        return VetStage.VetAsync(new(Run, this, key), [table], rows, Samples.Judging, Folder.Folder, cancel);
    }
}
