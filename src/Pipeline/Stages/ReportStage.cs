using LeanPolish.Core;
using LeanPolish.Report;

namespace LeanPolish.Pipeline;

/// <param name="run">The run.</param>
/// <param name="earlier">The stages that it reports on.</param>
/// <param name="describe">The run so far.</param>
internal sealed class ReportStage(RunRequest run, IReadOnlyList<Stage> earlier, Func<RunFile> describe)
    : Stage(run, "report", "report")
{
    public const string Page = "report/index.html";

    public override StagePlan Plan()
    {
        // The page lists each stage as it was when it did its work, so a resumed run has the same page as an unbroken one.
        var file = describe() with { Stages = [.. earlier.Select(stage => stage.Done?.Record ?? stage.Record!)] };
        var key = KeyOf(
            new
            {
                Corpora = file.Corpora.Select(corpus => new
                {
                    corpus.Name,
                    corpus.Role,
                    corpus.Variant,
                }),
                Stages = file.Stages.Select(stage => new
                {
                    stage.Name,
                    stage.Status,
                    stage.Reason,
                }),
                Results = earlier.Select(stage => stage.Done?.Hash),

                // Models are run by hand, and leave their records here for the report.
                Learned = FolderContent.Stamp(Path.Combine(Run.Out, "learn")),
            }
        );
        return new(key, StageStatus.Ran, "on this run and the paper's published counts")
        {
            Work = _ => Task.FromResult(Build(file)),
        };
    }

    private StageOutcome Build(RunFile file)
    {
        file.Write(Run.Out);
        var summary = ReportBuilder.Build(new(Folder.Folder) { Run = Run.Out }) with { Page = Page };
        return new(
            $"{summary.Tables} tables of the paper, {summary.RunTables} of this run, {summary.Figures} figures",
            summary
        );
    }
}
