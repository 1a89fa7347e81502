namespace LeanPolish.Report;

internal sealed class RankingIntervalsTable() : Table("S3", "s3-ranking-intervals", "polish", "learn")
{
    public override IEnumerable<Column> Columns(Evidence evidence)
    {
        var methods = evidence.Counts.At("ranking");
        return
        [
            RankingTable.TopOne(evidence),
            .. Column.Interval(row => methods.At(row)),
            new("auroc", "AUROC", 3, row => methods.At(row)["auroc"]),
            new("savings", "Savings (%)", 0, row => methods.At(row).Percent("characters_saved", "oracle_characters")),
        ];
    }

    public override IEnumerable<Heading> RunRows(Evidence evidence) => RankingTable.Methods(evidence);
}
