using LeanPolish.Learn;

namespace LeanPolish.Pipeline;

/// <summary>The experiments that need no model: the shortcut controls and the ranker.</summary>
internal sealed class LearningStage(RunRequest run, IReadOnlyList<PolishStage> polishes) : Stage(run, "learn", "learn")
{
    private readonly Sides sides = new(polishes);

    public override StagePlan Plan()
    {
        if (sides.Finished is [])
        {
            return Skip("it needs the rows of a training or a held-out corpus");
        }

        var key = KeyOf(new { sides.Key, sides.Reason });
        return new StagePlan(key, StageStatus.Ran, sides.Reason) { Work = LearnAsync };
    }

    private async Task<StageOutcome> LearnAsync(CancellationToken cancel)
    {
        var summary = await LearnStage.RunAsync(FoldersOf(Role.Train), FoldersOf(Role.Heldout), Folder.Folder, cancel);
        var ranking = summary.Rank switch
        {
            null => "no held-out pools to rank",
            { Untrained: null } => "ranker trained and scored",
            _ => "too few pools to train the ranker",
        };
        return new StageOutcome($"{summary.Controls?.Controls.Count ?? 0} controls, {ranking}", summary);
    }

    private List<string> FoldersOf(Role role) => [.. sides.Of(role).Select(polish => polish.Folder.Folder)];
}
