namespace LeanPolish.Report;

internal sealed class RankingTable() : Table("3", "03-ranking", "polish", "learn")
{
    public static Column TopOne(Evidence evidence) =>
        new("top1", "Top-1 (%)", 1, row => evidence.Counts.At("ranking", row[0]).Percent("credit", "sites"));

    public static IEnumerable<Heading> Methods(Evidence evidence) =>
        evidence.Counts.At("ranking").Branches.Select(method => new Heading([method], LabelOf(method)));

    public override IEnumerable<Column> Columns(Evidence evidence) => [TopOne(evidence)];

    public override IEnumerable<Heading> RunRows(Evidence evidence) => Methods(evidence);

    private static string LabelOf(string method) =>
        method switch
        {
            "menu_last" => "Last in menu",
            "menu_first" => "First in menu",
            "random" => "Random",
            "shortest" => "Shortest string",
            "tactic_prior" => "Per-tactic prior",
            "rk_nogoal" => "Trained ranker, no goal",
            "rk_full" => "Trained ranker",
            "first_success" => "First success, with Lean",
            _ => method,
        };
}
