namespace LeanPolish.Report;

internal sealed class GeneralizationTable() : Table("7", "07-generalization", "polish")
{
    public override IEnumerable<Column> Columns(Evidence evidence) =>
        from corpus in evidence.Counts.At("generalization").Branches
        let counts = evidence.Counts.At("generalization", corpus)
        select new Column(corpus, evidence.LabelOf(corpus), 0, row =>
            row[0] == "reached" ? counts["filtered"] + counts["generalized"] : counts[row[0]]
        );

    public override IEnumerable<Heading> RunRows(Evidence evidence) =>
        Bundle.Csv($"printed/{Name}.csv").Select(line => new Heading([line["row"]], line["label"]));
}
