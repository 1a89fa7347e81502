using LeanPolish.Report;

namespace LeanPolish.Pipeline;

/// <param name="run">The run.</param>
/// <param name="earlier">The stages that it reports on.</param>
/// <param name="describe">The run so far.</param>
internal sealed class ReportStage(RunRequest run, IReadOnlyList<Stage> earlier, Func<RunFile> describe)
    : Stage(run, "report", "report")
{
    public const string Page = "report/index.html";

    private string Shards => Run.Manifest.PathOf("shards");

    public override StagePlan Plan()
    {
        // The page lists each stage as it was when it did its work, so a resumed run has the same page as an unbroken
        // one.
        var asDone = earlier.Select(stage => stage.Done?.Record ?? stage.Record!);
        var file = describe() with { Stages = [.. asDone] };

        var corpora = file.Corpora.Select(corpus => new
        {
            corpus.Name,
            corpus.Role,
            corpus.Variant,
        });
        var stages = file.Stages.Select(stage => new
        {
            stage.Name,
            stage.Status,
            stage.Reason,
        });
        var results = earlier.Select(stage => stage.Done?.Hash);

        // Models are run by hand, and leave their records here for the report.
        var learned = FolderContent.Stamp(Path.Combine(Run.Out, "learn"));
        var key = KeyOf(
            new
            {
                corpora,
                stages,
                results,
                learned,
                Released = FolderContent.Stamp(Shards),
            }
        );
        return Compute(key, "on this run and the paper's published counts", _ => Build(file));
    }

    private StageOutcome Build(RunFile file)
    {
        file.Write(Run.Output!);

        var shards = ReleasedShards.AreIn(Shards) ? Shards : null;
        var summary = ReportBuilder.Build(new ReportOptions(Folder.Folder) { Run = Run.Out, Shards = shards });
        var result =
            $"{summary.Tables} tables of the paper, {summary.RunTables} of this run, {summary.Figures} figures";
        return new StageOutcome(result, summary with { Page = Page });
    }
}
