namespace LeanPolish.Report;

internal sealed class PoolTable() : Table("12", "12-pool", "polish")
{
    private const int LongestExcerpt = 200;

    private static readonly OrderedDictionary<string, string> Printed = Bundle
        .Csv("printed/records.csv")
        .Single(line => line["record"] == "pool");

    public override IEnumerable<Column> Columns(Evidence evidence)
    {
        var pool = Example(evidence);
        return
        [
            new("outcome", "Outcome", 0, _ => null)
            {
                Words = row => InWords(pool?.Menu.FirstOrDefault(candidate => candidate.Name == row[0])?.Outcome),
            },
        ];
    }

    public override IEnumerable<Heading> RunRows(Evidence evidence) =>
        Example(evidence)?.Menu.Select(candidate => new Heading([candidate.Name], candidate.Name)) ?? [];

    public override IReadOnlyDictionary<string, string> Facts(Evidence evidence) =>
        evidence.IsRun && Example(evidence) is { } pool
            ? new Dictionary<string, string>
            {
                ["file"] = pool.File,
                ["goal"] = Excerpt.Head(pool.Goal, LongestExcerpt),
                ["original"] = Excerpt.Head(pool.Original, LongestExcerpt),
            }
            : Printed;

    // A run's example is the pool that first-success search would have told least about.
    private static Pool? Example(Evidence evidence) =>
        evidence.IsRun
            ? evidence
                .Pools.Where(pool => pool.HasBest)
                .MaxBy(pool => pool.Candidates.Count(candidate => candidate.IsAcceptable))
            : evidence.Pools.FirstOrDefault(pool =>
                Path.GetFileNameWithoutExtension(pool.File) == Printed["file"]
                && pool.Original == Printed["original"]
                && Squeezed(pool.Goal) == Squeezed(Printed["goal"])
            );

    private static string Squeezed(string goal) => string.Concat(goal.Where(c => !char.IsWhiteSpace(c)));

    private static string? InWords(string? outcome) =>
        outcome switch
        {
            "rejected_kernel" => "kernel failure",
            "valid_not_chosen" => "valid, not chosen",
            "rejected_quality" => "valid, refused by the filter",
            "rejected_length" => "valid, no shorter",
            "skipped_length" => "too long to try",
            _ => outcome,
        };
}
