namespace LeanPolish.Report;

internal sealed class EditingTable() : Table("2", "02-editing", "learn")
{
    public static string LabelOf(string method) =>
        method switch
        {
            "reference" => "Reference edit",
            "delete_rule" => "Delete rule",
            _ => method,
        };

    public override IEnumerable<Column> Columns(Evidence evidence) =>
        from corpus in evidence.Counts.At("editing").Branches
        let methods = evidence.Counts.At("editing", corpus)
        from column in new Column[]
        {
            new($"{corpus}/all", "All", 1, row => methods.At(row).Percent("successes", "sites")),
            new($"{corpus}/tactic", "Tactic", 1, row => methods.At(row).Percent("tactic_successes", "tactic_sites")),
            new($"{corpus}/tokens", "Tokens", 0, row => methods.At(row)["tokens_saved"]),
        }
        select column with
        {
            Group = evidence.LabelOf(corpus),
        };

    public override IEnumerable<Heading> RunRows(Evidence evidence)
    {
        var corpora = evidence.Counts.At("editing");
        return corpora
            .Branches.SelectMany(corpus => corpora.At(corpus).Branches)
            .Distinct()
            .Select(method => new Heading([method], LabelOf(method)));
    }
}
