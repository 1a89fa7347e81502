namespace LeanPolish.Pipeline;

/// <summary>
/// Judges the shortened proofs as strictly as the model's own, so that the release rests on one judge.
/// </summary>
internal sealed class ReverifySamples(RunRequest run, SamplePlan samples, SampleStage polish)
    : SampleStage(run, samples, polish, "reverify")
{
    protected override string CodeVersion => LeanWorkVersion;

    protected override Task<StageOutcome> WorkAsync(string key, CancellationToken cancel) =>
        VerifyAsync(PathOf("polish", Table), new() { Lean = Samples.Judging }, onJudged: _ => { }, key, cancel);
}
