namespace LeanPolish.Report;

internal sealed class SizesTable() : Table("8", "08-sizes", "polish")
{
    public static IEnumerable<Column> Reductions(Counts counts, string prefix, string heading, int decimals) =>
        from unit in new[]
        {
            (Id: "bytes", Label: "Bytes"),
            (Id: "tokens", Label: "Tokens"),
            (Id: "lines", Label: "Lines"),
        }
        select new Column(prefix + unit.Id, unit.Label, decimals, row => counts.At(row).Reduction(unit.Id))
        {
            Group = heading,
        };

    public override IEnumerable<Column> Columns(Evidence evidence) =>
        [
            .. Reductions(evidence.Counts.At("corpus"), "leanpolish/", "LeanPolish", 2),
            .. Reductions(evidence.Counts.At("linter"), "linter/", "Linter", 3),
        ];

    public override IEnumerable<Heading> RunRows(Evidence evidence) => Heading.Of(evidence.Counts.At("corpus"));
}
