namespace LeanPolish.Report;

internal sealed class DensityTable() : Table("6", "06-density", "polish")
{
    public static Count? Density(Counts corpus) => 1000 * corpus["edits"] / corpus["tokens_original"];

    public static Count? TokensPerEdit(Counts corpus) => corpus["tokens_saved"] / corpus["edits"];

    public override IEnumerable<Column> Columns(Evidence evidence) =>
        [
            new("density", "Edits per 1,000 tokens", 2, row => Density(evidence.Counts.At("corpus", row[0]))),
            new("tokens_per_edit", "Tokens per edit", 1, row => TokensPerEdit(evidence.Counts.At("corpus", row[0]))),
        ];

    public override IEnumerable<Heading> RunRows(Evidence evidence) => Heading.Of(evidence.Counts.At("corpus"));
}
