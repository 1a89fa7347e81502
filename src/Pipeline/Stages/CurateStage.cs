using LeanPolish.Curate;

namespace LeanPolish.Pipeline;

internal sealed class CurateStage(RunRequest run, IReadOnlyList<ReplayStage> replays, IReadOnlyList<VetStage> vets)
    : Stage(run, "curate", "release")
{
    private readonly Sides sides = new(replays.Select(replay => replay.Polish));

    public override StagePlan Plan()
    {
        var settings = Run.Manifest.File.Curate;
        var used = replays.Where(replay => sides.Finished.Contains(replay.Polish)).ToList();
        var unverified = used.Find(replay => replay.Corpus.Entry.Role == Role.Train && !replay.HasVerdicts);
        if (!sides.Has(Role.Train))
        {
            return Skip("it needs the rows of a training corpus");
        }

        if (settings.RequirePass == true && unverified is not null)
        {
            return Skip($"require_pass is set, and {unverified.Name} has no verdicts from Lean");
        }

        var verified = used.FindAll(replay => replay.HasVerdicts);
        var vetted = vets.Where(vet => vet is { Done: not null, Corpus.Entry.Role: Role.Train }).ToList();
        var options = new CurateOptions(sides.Sources(Role.Train), sides.Sources(Role.Heldout), Folder.Folder)
        {
            Verdicts = verified.ConvertAll(replay => replay.Folder.Folder),
            Findings = vetted.ConvertAll(vet => vet.Folder.Folder),
            RequirePass = settings.RequirePass ?? unverified is null,
            DropLevels = settings.DropLevels,
            NearThreshold = Run.Manifest.File.Audit.NearThreshold,
            Recipe = settings.Recipe,
            AllowUnread = Run.Manifest.File.Audit.AllowUnread,
            Seed = settings.Seed,
            Details = settings.Details,
        };

        var policy = options.RequirePass ? "keeping only rows that passed" : "whatever the rows' verdicts";
        var reason = $"{sides.Reason}, {policy}";
        var verdicts = verified.Concat<Stage>(vetted).Select(stage => stage.Done!.Hash);
        var key = KeyOf(
            new
            {
                sides.Key,
                reason,
                settings,
                options.NearThreshold,
                options.AllowUnread,
                verdicts,
            }
        );
        return Compute(key, reason, cancel => OutcomeOf(Curation.Run(options, cancel)));
    }

    public static StageOutcome OutcomeOf(CurateSummary summary)
    {
        var dropped = string.Concat(summary.Dropped.Select(drop => $", {drop.Value} {drop.Key}"));
        return new StageOutcome($"{summary.Kept} of {summary.Read} training rows kept{dropped}", summary);
    }
}
