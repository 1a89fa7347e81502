namespace LeanPolish.Report;

internal sealed class LeakageTable() : Table("11", "11-leakage", "polish", "audit")
{
    public static Count? Jaccard(Counts overlap) =>
        overlap["intersection"] / (overlap["size_train"] + overlap["size_heldout"] - overlap["intersection"]);

    public override IEnumerable<Column> Columns(Evidence evidence)
    {
        var overlaps = evidence.Counts.At("leakage");
        return
        [
            new("size_train", "Train", 0, row => overlaps.At(row)["size_train"]),
            new("size_heldout", "Held out", 0, row => overlaps.At(row)["size_heldout"]),
            new("intersection", "Shared", 0, row => overlaps.At(row)["intersection"]),
            new("jaccard", "Jaccard", 4, row => Jaccard(overlaps.At(row))),
        ];
    }

    public override IEnumerable<Heading> RunRows(Evidence evidence) =>
        from level in evidence.Counts.At("leakage").Branches
        from train in evidence.Counts.At("leakage", level).Branches
        from heldout in evidence.Counts.At("leakage", level, train).Branches
        select new Heading([level, train, heldout], $"{train} ∩ {heldout}", $"Level: {level}");
}
