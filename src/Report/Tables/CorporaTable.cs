namespace LeanPolish.Report;

internal sealed class CorporaTable() : Table("1", "01-corpora", "polish")
{
    public override IEnumerable<Column> Columns(Evidence evidence)
    {
        var corpora = evidence.Counts.At("corpus");

        // The authors count a file once though two runs edited it, so their total is not the column's sum.
        Column Summed(string id, string label, string name) =>
            new(id, label, 0, row =>
                Heading.IsTotal(row)
                    ? evidence.Counts.At("release")[name] ?? corpora.Total(name)
                    : corpora.At(row)[name]
            );

        return
        [
            new("inputs", "Inputs", 0, row => corpora.At(row)["files"]),
            Summed("files", "Files", "files_edited"),
            Summed("accepted", "Accepted", "accepted"),
            Summed("siblings", "Failed siblings", "siblings"),
            new("reduction", "Tokens saved (%)", 2, row => corpora.At(row).Reduction()),
        ];
    }

    public override IEnumerable<Heading> RunRows(Evidence evidence) =>
        [.. Heading.Of(evidence.Counts.At("corpus")), Heading.Total];
}
