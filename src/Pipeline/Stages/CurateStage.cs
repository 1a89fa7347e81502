using LeanPolish.Core;
using LeanPolish.Curate;

namespace LeanPolish.Pipeline;

internal sealed class CurateStage(RunRequest run, IReadOnlyList<ReplayStage> replays) : Stage(run, "curate", "release")
{
    private readonly Sides sides = new(replays.Select(replay => replay.Polish));

    public override StagePlan Plan()
    {
        var settings = Run.Manifest.File.Curate;
        var used = replays.Where(replay => sides.Finished.Contains(replay.Polish)).ToList();
        var unverified = used.Find(replay =>
            replay.Polish.Corpus.Corpus.Entry.Role == Role.Train && !replay.HasVerdicts
        );
        if (!sides.Has(Role.Train) || (settings.RequirePass == true && unverified is not null))
        {
            return Skip(
                unverified is null
                    ? "it needs the rows of a training corpus"
                    : $"require_pass is set, and {unverified.Name} has no verdicts from Lean"
            );
        }

        var verified = used.FindAll(replay => replay.HasVerdicts);
        var options = new CurateOptions(
            sides.Sources(Role.Train, polish => polish.Folder.Folder),
            sides.Sources(Role.Heldout, polish => polish.Folder.Folder),
            Folder.Folder
        )
        {
            Verdicts = verified.ConvertAll(replay => replay.Folder.Folder),
            RequirePass = settings.RequirePass ?? unverified is null,
            DropLevels = settings.DropLevels,
            NearThreshold = Run.Manifest.File.Audit.NearThreshold,
            Seed = settings.Seed,
            Details = settings.Details,
        };
        var reason =
            $"{sides.Reason}, {(options.RequirePass ? "keeping only rows that passed" : "whatever the rows' verdicts")}";
        var key = KeyOf(
            new
            {
                sides.Key,
                reason,
                settings,
                options.NearThreshold,
                Verdicts = verified.Select(replay => replay.Done!.Hash),
            }
        );
        return new(key, StageStatus.Ran, reason) { Work = cancel => Task.FromResult(Curate(options, cancel)) };
    }

    private static StageOutcome Curate(CurateOptions options, CancellationToken cancel)
    {
        var summary = Curation.Run(options, cancel);
        return new(
            $"{summary.Kept} of {summary.Read} training rows kept{string.Concat(summary.Dropped.Select(drop => $", {drop.Value} {drop.Key}"))}",
            summary
        );
    }
}
