using LeanPolish.Curate;

namespace LeanPolish.Pipeline;

/// <summary>
/// Curates all the samples again, with the shortened proofs in their places. So the datasheet counts every sample, and
/// what shortening wrote is audited too.
/// </summary>
internal sealed class ReleaseSamples(RunRequest run, SamplePlan samples, SampleStage reverify)
    : SampleStage(run, samples, reverify, "curate", "release")
{
    // A timeout or a missing statement says nothing against a proof.
    private static readonly string[] Refusals =
    [
        .. new[] { Verdict.Fail, Verdict.StatementChanged, Verdict.IntroducesSorry, Verdict.IntroducesAxiom }.Select(
            Json.NameOf
        ),
    ];

    protected override object Settings => Run.Manifest.File.Curate;

    protected override Task<StageOutcome> WorkAsync(string key, CancellationToken cancel)
    {
        var options = Samples.Curating(WriteInput(Finished()), Folder.Folder) with
        {
            Validation = Run.Manifest.File.Curate.Validation ?? true,
            WritesProverSets = true,
        };
        return Task.FromResult(CurateStage.OutcomeOf(Curation.Run(options, cancel)));
    }

    private IEnumerable<ProverSample> Finished()
    {
        var all = Read(PathOf("verify", Table));
        var shortened = Read(PathOf("reverify", ProofVerifier.OutputName))
            .Where(sample => sample.Verdict == Verdicts.Pass)
            .ToLookup(sample =>
                (sample.FormalStatement, sample.OriginalProof is "" ? sample.Proof : sample.OriginalProof)
            );
        var failed = all.Where(sample => Refusals.Contains(sample.Verdict))
            .DistinctBy(sample => sample.FormalStatement)
            .ToDictionary(sample => sample.FormalStatement, sample => sample.Proof);

        ProverSample Chosen(ProverSample sample, ProverSample shorter) =>
            sample with
            {
                Proof = shorter.Proof,
                OriginalProof = shorter.OriginalProof,
                FailedProof = failed.GetValueOrDefault(sample.FormalStatement, ""),
            };
        return from sample in all
            let shorter = shortened[(sample.FormalStatement, sample.Proof)].FirstOrDefault()
            select shorter is null ? sample : Chosen(sample, shorter);
    }
}
