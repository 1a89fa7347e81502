using LeanPolish.Core;

namespace LeanPolish.Curate;

/// <summary>A line of a theorem release's <c>dropped.jsonl</c>.</summary>
internal sealed record DroppedTheorem(DropReason Reason, string Detail)
{
    public string Row { get; init; } = "";

    public string Shard { get; init; } = "";

    public string? Id { get; init; }

    public string? Statement { get; init; }

    /// <summary>The id of the held-out theorem, or of the row that was kept in its place.</summary>
    public string? Match { get; init; }

    public LeakageLevel? Level { get; init; }

    public double? Similarity { get; init; }

    public string? MatchStatement { get; init; }
}

/// <summary>Decides which rows of a dataset of theorems are dropped. It is shown them in order.</summary>
internal sealed class TheoremRecipe(CurateOptions options, HeldoutTheorems heldout)
{
    private readonly Dictionary<ulong, (string Id, string Place)> firstSeen = [];

    public bool SawVerdict { get; private set; }

    /// <summary>Why the row is dropped, or null if it is kept.</summary>
    public DroppedTheorem? Judge(TheoremCorpus corpus, ScreenedRow row)
    {
        var place = $"{corpus.Name}/{row.Row.File ?? Path.GetFileName(row.Row.Origin)}:{row.Row.Line}";
        var main = row.Theorems is [.., var last] ? last.Stated : null;
        var dropped = main is null
            ? new(DropReason.NoTheorem, row.Row.WhyNoTheorem)
            : Leak(row) ?? Failure(row.Row) ?? Duplicate(row, main.Id, place);
        return dropped is null
            ? null
            : dropped with
            {
                Row = place,
                Shard = corpus.Name,
                Id = main?.Id ?? row.Row.Id,
                Statement = dropped.Statement ?? main?.Command.Statement,
            };
    }

    /// <summary>A hash of the proofs without their comments and layout, which is 0 if all are left open.</summary>
    private static ulong ProofsOf(TheoremRow row) =>
        row
            .Proofs.SelectMany(proof => LeanOutline.Of(proof.Text).Problems)
            .Where(problem => !problem.IsOpen)
            .Aggregate(0UL, (hash, problem) =>
                Hash64.Of(hash, Hash64.Of(GoalHash.Normalize(Comments.Blank(problem.Value))))
            );

    private DroppedTheorem? Leak(ScreenedRow row)
    {
        if (heldout.Closest(row) is not var (train, match, side))
        {
            return null;
        }

        return new(DropReason.Leak, $"{Json.NameOf(match.Level)}: {side.Corpus} {side.File}:{side.Line}")
        {
            Statement = train.Stated.Command.Statement,
            Match = side.Id,
            Level = match.Level,
            Similarity = Math.Round(match.Similarity, 4),
            MatchStatement = side.Goal,
        };
    }

    private DroppedTheorem? Failure(TheoremRow row)
    {
        if (!options.RequirePass)
        {
            return null;
        }

        var verdict = new Row(row.Fields()).Text("verdict");
        SawVerdict |= verdict.Length > 0;
        return verdict == Verdicts.Pass
            ? null
            : new(DropReason.NotPassed, verdict.Length > 0 ? verdict : "not verified");
    }

    private DroppedTheorem? Duplicate(ScreenedRow row, string id, string place)
    {
        var key = options.OneProofEach
            ? TheoremSplit.GroupOf(row)
            : row.Theorems.Aggregate(ProofsOf(row.Row), (hash, theorem) => Hash64.Of(hash, theorem.Keys.Canonical));
        return firstSeen.TryAdd(key, (id, place))
            ? null
            : new(DropReason.Duplicate, $"of {firstSeen[key].Place}")
            {
                Match = firstSeen[key].Id,
                Level = LeakageLevel.Canonical,
            };
    }
}
