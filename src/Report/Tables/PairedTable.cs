namespace LeanPolish.Report;

internal sealed class PairedTable() : Table("S4", "s4-paired", "learn")
{
    public override IEnumerable<Column> Columns(Evidence evidence)
    {
        var pairs = evidence.Counts.At("paired");
        return
        [
            new("difference", "Points", 1, row => pairs.At(row).Percent("lead", "sites")),
            .. Column.Interval(row => pairs.At(row)),
        ];
    }

    public override IEnumerable<Heading> RunRows(Evidence evidence)
    {
        var pairs = evidence.Counts.At("paired");
        return from task in pairs.Branches
            from corpus in pairs.At(task).Branches
            from first in pairs.At(task, corpus).Branches
            from second in pairs.At(task, corpus, first).Branches
            select new Heading(
                [task, corpus, first, second],
                $"{first} less {second}",
                task == "editing" ? $"Editing on {corpus}" : "Ranking"
            );
    }
}
