using LeanPolish.Core;
using LeanPolish.Learn;

namespace LeanPolish.Pipeline;

/// <summary>The experiments that need no model: the shortcut controls and the ranker.</summary>
internal sealed class LearningStage(RunRequest run, IReadOnlyList<PolishStage> polishes) : Stage(run, "learn", "learn")
{
    private readonly Sides sides = new(polishes);

    public override StagePlan Plan() =>
        sides.Finished is []
            ? Skip("it needs the rows of a training or a held-out corpus")
            : new(KeyOf(new { sides.Key, sides.Reason }), StageStatus.Ran, sides.Reason) { Work = LearnAsync };

    private async Task<StageOutcome> LearnAsync(CancellationToken cancel)
    {
        List<string> Folders(Role role) =>
            [.. sides.Sources(role, polish => polish.Folder.Folder).Select(source => source.Path)];
        var summary = await LearnStage.RunAsync(
            new() { Train = Folders(Role.Train), Heldout = Folders(Role.Heldout) },
            Folder.Folder,
            cancel
        );
        var ranking =
            summary.Rank is null ? "no held-out pools to rank"
            : summary.Rank.Untrained is null ? "ranker trained and scored"
            : "too few pools to train the ranker";
        return new($"{summary.Controls?.Controls.Count ?? 0} controls, {ranking}", summary);
    }
}
