using LeanPolish.Core;
using LeanPolish.Curate;

namespace LeanPolish.Pipeline;

internal sealed class AuditStage(RunRequest run, IReadOnlyList<PolishStage> polishes) : Stage(run, "audit", "audit")
{
    private readonly Sides sides = new(polishes);

    public override StagePlan Plan() =>
        sides.Has(Role.Train) && sides.Has(Role.Heldout)
            ? new(
                KeyOf(
                    new
                    {
                        sides.Key,
                        sides.Reason,
                        Run.Manifest.File.Audit,
                    }
                ),
                StageStatus.Ran,
                sides.Reason
            )
            {
                Work = cancel => Task.FromResult(Audit(cancel)),
            }
            : Skip("it needs the rows of a training corpus and of a held-out one");

    private StageOutcome Audit(CancellationToken cancel)
    {
        var settings = Run.Manifest.File.Audit;
        var options = new AuditOptions(
            sides.Sources(Role.Train, polish => polish.Folder.Name),
            sides.Sources(Role.Heldout, polish => polish.Folder.Name),
            Folder.Folder
        )
        {
            Levels = settings.Levels,
            NearThreshold = settings.NearThreshold,
            MaxJaccard = settings.MaxJaccard,
        };

        // The audit records its inputs' paths as given. From the run's folder they are the same wherever that folder is.
        var before = Environment.CurrentDirectory;
        Environment.CurrentDirectory = Run.Out;
        try
        {
            var summary = LeakageAudit.Run(options, cancel);
            var shared = summary
                .Overlaps.GroupBy(overlap => overlap.Level)
                .Select(level => $"{Json.NameOf(level.Key)} {level.Sum(overlap => overlap.Intersection)}");
            return new(
                $"overlaps: {string.Join(", ", shared)}{(summary.OverLimit > 0 ? $"; {summary.OverLimit} over the limit" : "")}",
                summary,
                summary.OverLimit > 0
            );
        }
        finally
        {
            Environment.CurrentDirectory = before;
        }
    }
}
