namespace LeanPolish.Report;

internal sealed class ProversTable() : Table("10", "10-provers", "polish")
{
    public override IEnumerable<Column> Columns(Evidence evidence)
    {
        Counts Of(string[] row, string prover) =>
            Heading.IsTotal(row) ? evidence.Counts.At("shared", prover) : evidence.Counts.At("problem", row[0], prover);

        return from prover in evidence.Counts.At("shared").Branches
            from column in new Column[]
            {
                new($"{prover}/saved", "Saved", 0, row => Of(row, prover)["saved"]),
                new($"{prover}/original", "Original", 0, row => Of(row, prover)["original"]),
                new($"{prover}/reduction", "%", 1, row => Of(row, prover).Percent("saved", "original")),
            }
            select column with
            {
                Group = evidence.LabelOf(prover),
            };
    }

    public override IEnumerable<Heading> RunRows(Evidence evidence) =>
        [.. Heading.Of(evidence.Counts.At("problem")), Heading.Total];
}
