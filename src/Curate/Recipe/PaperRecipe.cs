using LeanPolish.Core;

namespace LeanPolish.Curate;

/// <summary>Decides which training rows are dropped. It is shown the held-out rows first, then the training rows in order.</summary>
internal sealed class PaperRecipe(CurateOptions options)
{
    private readonly HashSet<string> heldoutGoals = [];
    private readonly HashSet<string> heldoutPoolGoals = [];
    private readonly HeldoutIndex stricter = new([.. options.DropLevels.Distinct().Order()], options.NearThreshold);
    private readonly Dictionary<(Corpus, string File), List<Sighting>> statements = [];
    private readonly BarredTheorems barred = new(options);
    private readonly Dictionary<string, string> firstSeen = [];

    public int HeldoutGoalHashes => heldoutGoals.Count;

    public IReadOnlyList<string> Notes => barred.Notes;

    /// <summary>A row's place, without folders, so that a release does not depend on where its inputs lay.</summary>
    public static string PlaceOf(Corpus corpus, Row row) =>
        $"{corpus.Name}/{Path.GetFileName(row.Origin)}:{row.OriginLine}";

    public void HoldOut(Corpus corpus, RowGoal goal)
    {
        heldoutGoals.UnionWith(goal.BarredHashes());
        foreach (var sighting in SightingsOf(corpus, goal).ToList())
        {
            stricter.Add(corpus.Name, sighting);
        }
    }

    /// <summary>Bars a held-out pool's goal from the training pools only, so that the paper's rows come out the same with or without pools.</summary>
    public void HoldOutPool(Row pool) => heldoutPoolGoals.UnionWith(RowGoal.Of(pool).BarredHashes());

    /// <summary>Why the row is dropped, or null if it is kept.</summary>
    public (DropReason Reason, string Detail)? Judge(Corpus corpus, RowGoal goal, string verdict)
    {
        var row = goal.Row;
        if (!row.IsAccepted)
        {
            return (DropReason.NotAccepted, row.FilledOutcome);
        }

        if (row.Type == RowTypes.Repair)
        {
            return (DropReason.Repair, "a repair is no shortening");
        }

        if (row.EditWidth <= 0)
        {
            return (DropReason.NotShorter, $"saves {row.EditWidth} bytes");
        }

        if (row.IsFromIncompleteFile && !options.KeepIncomplete)
        {
            return (DropReason.FileIncomplete, "its file has an error or a sorry");
        }

        if (Leak(corpus, goal) is { } leak)
        {
            return leak;
        }

        if (options.RequirePass && verdict != Verdicts.Pass)
        {
            return (DropReason.NotPassed, verdict.Length > 0 ? verdict : "not replayed");
        }

        var key = Sha256.OfParts(goal.RecipeHash ?? "", row.Original, row.Replacement);
        return firstSeen.TryAdd(key, PlaceOf(corpus, row)) ? null : (DropReason.Duplicate, $"of {firstSeen[key]}");
    }

    public bool PoolLeaks(Corpus corpus, Row pool) =>
        RowGoal.Of(pool) is var goal
        && (heldoutPoolGoals.Contains(goal.RecipeHash ?? "") || Leak(corpus, goal) is not null);

    private (DropReason, string)? Leak(Corpus corpus, RowGoal goal)
    {
        if (goal.RecipeHash is { } hash && heldoutGoals.Contains(hash))
        {
            return (DropReason.HeldoutGoal, hash);
        }

        if (SightingsOf(corpus, goal).SelectMany(stricter.Find).FirstOrDefault() is { First: var first } match)
        {
            return (DropReason.Leak, $"{Json.NameOf(first.Level)}: {match.Corpus} {first.From.Row.File}:{first.Line}");
        }

        return barred.LeakIn(corpus, goal.Row) is { } leak ? (DropReason.Leak, leak) : null;
    }

    private IEnumerable<Sighting> SightingsOf(Corpus corpus, RowGoal goal)
    {
        if (!options.DropLevels.Contains(LeakageLevel.Statement))
        {
            return stricter.GoalsOf(goal);
        }

        if (!statements.TryGetValue((corpus, goal.Row.File), out var theorems))
        {
            // Only the file's name is kept: holding a whole row for each file would take gigabytes.
            var place = RowGoal.Of(
                new(new() { ["file"] = goal.Row.File, ["content_sha256"] = goal.Row.ContentSha256 })
            );
            statements[(corpus, goal.Row.File)] = theorems = HeldoutIndex.StatementsOf(
                place,
                corpus.Sources.Require(goal.Row)
            );
        }

        return stricter.GoalsOf(goal).Concat(theorems);
    }
}
