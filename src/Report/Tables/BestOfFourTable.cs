namespace LeanPolish.Report;

internal sealed class BestOfFourTable() : Table("S2", "s2-best-of-four", "learn")
{
    public override IEnumerable<Column> Columns(Evidence evidence) =>
        from method in evidence.Counts.At("selection").Branches
        select new Column(method, evidence.IsRun ? method : "DeepSeek, SFT", 0, row =>
            evidence.Counts.At("selection", method).Total(row[0])
        );

    public override IEnumerable<Heading> RunRows(Evidence evidence) =>
        Bundle.Csv($"printed/{Name}.csv").Select(line => new Heading([line["row"]], line["label"]));
}
