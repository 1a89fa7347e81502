namespace LeanPolish.Report;

internal sealed class LinterTable() : Table("5", "05-linter", "polish")
{
    public override IEnumerable<Column> Columns(Evidence evidence)
    {
        var (ours, linter) = (evidence.Counts.At("corpus"), evidence.Counts.At("linter"));
        return
        [
            new("shortened", "Shortened", 0, row => ours.At(row)["shortened"]) { Group = "Files" },
            new("inputs", "Inputs", 0, row => ours.At(row)["files"]) { Group = "Files" },
            new("leanpolish", "LeanPolish", 2, row => ours.At(row).Reduction()) { Group = "Tokens saved (%)" },
            new("linter", "Linter", 3, row => linter.At(row).Reduction()) { Group = "Tokens saved (%)" },
            new("proofoptimizer", "ProofOptimizer", 1, _ => null) { Group = "Tokens saved (%)" },
        ];
    }

    public override IEnumerable<Heading> RunRows(Evidence evidence) => Heading.Of(evidence.Counts.At("linter"));
}
