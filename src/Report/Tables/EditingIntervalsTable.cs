namespace LeanPolish.Report;

internal sealed class EditingIntervalsTable() : Table("S1", "s1-editing-intervals", "learn")
{
    public override IEnumerable<Column> Columns(Evidence evidence)
    {
        var editing = evidence.Counts.At("editing");
        return
        [
            new("all", "Success (%)", 1, row => editing.At(row).Percent("successes", "sites")),
            .. Column.Interval(row => editing.At(row)),
            new("exact_match", "Exact match (%)", 1, row => editing.At(row).Percent("exact_matches", "sites")),
        ];
    }

    public override IEnumerable<Heading> RunRows(Evidence evidence) =>
        from corpus in evidence.Counts.At("editing").Branches
        from method in evidence.Counts.At("editing", corpus).Branches
        where evidence.Counts.At("editing", corpus, method)["exact_matches"] is not null
        select new Heading([corpus, method], method, corpus);
}
