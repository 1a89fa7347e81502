using LeanPolish.Curate;

namespace LeanPolish.Pipeline;

internal sealed class AuditStage(RunRequest run, IReadOnlyList<PolishStage> polishes) : Stage(run, "audit", "audit")
{
    private readonly Sides sides = new(polishes);

    public override StagePlan Plan()
    {
        if (!sides.Has(Role.Train) || !sides.Has(Role.Heldout))
        {
            return Skip("it needs the rows of a training corpus and of a held-out one");
        }

        var key = KeyOf(
            new
            {
                sides.Key,
                sides.Reason,
                Run.Manifest.File.Audit,
            }
        );
        return Compute(key, sides.Reason, Audit);
    }

    private StageOutcome Audit(CancellationToken cancel)
    {
        var settings = Run.Manifest.File.Audit;
        var options = new AuditOptions(sides.Sources(Role.Train), sides.Sources(Role.Heldout), Folder.Folder)
        {
            Levels = settings.Levels,
            NearThreshold = settings.NearThreshold,
            MaxJaccard = settings.MaxJaccard,
            AllowUnread = settings.AllowUnread,

            // From the run's folder, the recorded paths are the same wherever that folder is.
            PathsFrom = Run.Out,
        };
        return OutcomeOf(LeakageAudit.Run(options, cancel));
    }

    private static StageOutcome OutcomeOf(AuditSummary summary)
    {
        var byLevel = summary.Overlaps.GroupBy(overlap => overlap.Level, overlap => overlap.Intersection);
        var shared = string.Join(", ", byLevel.Select(level => $"{Json.NameOf(level.Key)} {level.Sum()}"));
        var overLimit = summary.OverLimit > 0 ? $"; {summary.OverLimit} over the limit" : "";
        var (train, heldout) = summary.Unread;
        var unread = train + heldout > 0 ? $"; unread: {heldout} held out, {train} in training" : "";
        return new StageOutcome($"overlaps: {shared}{overLimit}{unread}", summary, CheckFailed: summary.Failed);
    }
}
