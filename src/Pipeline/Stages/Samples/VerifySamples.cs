using LeanPolish.Curate;

namespace LeanPolish.Pipeline;

/// <summary>Judges every sample, and writes each as the later stages read it.</summary>
internal sealed class VerifySamples(RunRequest run, SamplePlan samples) : SampleStage(run, samples, null, "verify")
{
    protected override string CodeVersion => LeanWorkVersion;

    protected override object Settings =>
        new
        {
            Inputs = Samples.Statements.Prepend(Samples.Path).Select(SamplePlan.HashOf),
            Samples.Tables,
            Judging = Samples.Judging with
            {
                ProjectRoot = null,
                CacheFolder = null,
            },
        };

    protected override async Task<StageOutcome> WorkAsync(string key, CancellationToken cancel)
    {
        var options = new VerifyOptions
        {
            Statements = Samples.Statements,
            Tables = Samples.Tables,
            Lean = Samples.Judging,
        };
        using var output = new OutputFolder(Folder.Folder, "samples");
        using var table = new AtomicFile(output.DraftOf(Table));
        var outcome = await VerifyAsync(
            Samples.Path,
            options,
            sample => Json.WriteLine(table.Stream, RowOf(sample)),
            key,
            cancel
        );

        table.Commit();
        output.Commit();
        return outcome;
    }

    private static ProverSample RowOf(Sample sample)
    {
        var judgement = sample.Judgement!;
        var proof = judgement.Feedback?.Text ?? sample.Answer.Code;
        var statement = judgement.Feedback?.Statement is { Length: > 0 } posed
            ? posed
            : (sample.Problem ?? BenchmarkProblem.Whole(proof, sample.Id, sample.Origin)).Text;

        var cells = sample.Fields.ToDictionary(cell => cell.Key, cell => LeanCell.TextOf(cell.Value));
        var inWords = TheoremColumnNames.Informal.Except(TheoremColumnNames.Statement).Select(cells.GetValueOrDefault);
        var reasonings = cells.Values.Select(text => LeanBlock.ProseBefore(sample.Answer.Code, text));
        return new(sample.Id, statement, proof, Json.NameOf(judgement.Verdict))
        {
            InformalStatement = inWords.FirstOrDefault(text => !string.IsNullOrWhiteSpace(text)) ?? "",
            Reasoning = reasonings.FirstOrDefault(text => !string.IsNullOrWhiteSpace(text)) ?? "",
        };
    }
}
