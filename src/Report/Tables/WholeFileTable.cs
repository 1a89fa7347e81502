namespace LeanPolish.Report;

internal sealed class WholeFileTable() : Table("4", "04-whole-file", "polish", "learn")
{
    public static Count? Reduction(Counts counts, string corpus, string method)
    {
        var methods = counts.At("whole_file", corpus);
        return 100 * methods.At(method)["saved"] / (methods.At(method)["original"] ?? methods["original"]);
    }

    public override IEnumerable<Column> Columns(Evidence evidence) =>
        evidence
            .Counts.At("whole_file")
            .Branches.Select(corpus => new Column(corpus, evidence.LabelOf(corpus), 2, row =>
                Reduction(evidence.Counts, corpus, row[0])
            ));

    public override IEnumerable<Heading> RunRows(Evidence evidence)
    {
        var corpora = evidence.Counts.At("whole_file");
        var neural = corpora
            .Branches.SelectMany(corpus => corpora.At(corpus).Branches)
            .Except(["first_pass", "all_passes"]);
        return
        [
            new(["first_pass"], "LeanPolish, first pass", "Symbolic"),
            new(["all_passes"], "LeanPolish, all passes", "Symbolic"),
            .. neural.Select(method => new Heading([method], method, "With a model")),
        ];
    }
}
