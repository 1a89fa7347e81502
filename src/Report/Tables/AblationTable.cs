namespace LeanPolish.Report;

internal sealed class AblationTable() : Table("9", "09-ablation", "polish")
{
    public override IEnumerable<Column> Columns(Evidence evidence)
    {
        var runs = evidence.Counts.At("ablation");
        return
        [
            new("shortened", "Shortened", 0, row => runs.At(row)["shortened"]),
            .. SizesTable.Reductions(runs, "", "Saved (%)", 2),
            new("generalized", "Applied", 0, row => runs.At(row)["generalized"]) { Group = "Generalizations" },
            new("filtered", "Filtered", 0, row => runs.At(row)["filtered"]) { Group = "Generalizations" },
        ];
    }

    public override IEnumerable<Heading> RunRows(Evidence evidence) =>
        from corpus in evidence.Counts.At("ablation").Branches
        from variant in evidence.Counts.At("ablation", corpus).Branches
        let printed = Bundle.Csv($"printed/{Name}.csv").Find(line => line["row"].Split('/')[1] == variant)
        select new Heading([corpus, variant], printed?["label"] ?? variant, corpus);
}
