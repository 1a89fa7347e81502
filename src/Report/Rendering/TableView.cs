namespace LeanPolish.Report;

/// <summary>
/// A heading over neighbouring columns. <see cref="First"/> counts from 1, with the row labels as column 1.
/// </summary>
internal sealed record ColumnSpan(string Label, int First, int Width)
{
    public int Last => First + Width - 1;
}

/// <summary>
/// A row as a template sees it. <see cref="Opens"/> is its group if it is the first row of that group.
/// </summary>
internal sealed record RowView(
    string Id,
    string Label,
    string Group,
    string Opens,
    bool IsTotal,
    IReadOnlyList<Cell?> Cells
);

/// <summary>A grid as a template sees it, under the name <c>table</c>.</summary>
internal sealed class TableView(Grid grid)
{
    private const int RowsOnAPage = 40;

    public string Number => grid.Table.Number;

    public string Name => grid.Name;

    public bool IsRun => grid.Evidence.IsRun;

    public IReadOnlyList<string> Caveats => grid.Evidence.CaveatsOf(grid.Table.Stages).Sentences;

    public string Remark => grid.Evidence.CaveatsOf(grid.Table.Stages).Remark;

    public IReadOnlyDictionary<string, string> Facts => grid.Table.Facts(grid.Evidence);

    public IReadOnlyList<Column> Columns => grid.Columns;

    public IReadOnlyList<RowView> Rows { get; } =
    [.. grid.Lines.Zip(grid.Lines.Select(line => line.Heading.Group).Prepend(""), RowOf)];

    /// <summary>The rows in parts that fit a printed page, since a LaTeX float cannot break.</summary>
    public IReadOnlyList<RowView[]> Pages => [.. Rows.Chunk(RowsOnAPage).Select(WithGroupReopened)];

    /// <summary>Empty if no column has a group.</summary>
    public IReadOnlyList<ColumnSpan> Spans => Columns.All(column => column.Group == "") ? [] : SpansOf(Columns);

    public int Size => grid.Cells.Count();

    public int Quoted => grid.Cells.Count(cell => cell.IsQuoted);

    public IReadOnlyList<Cell> Differences => [.. grid.Cells.Where(cell => cell.Differs)];

    public IReadOnlyList<string> Origins =>
        [.. grid.Cells.SelectMany(cell => cell.Origin.Split(", ", StringSplitOptions.RemoveEmptyEntries)).Distinct()];

    private static RowView RowOf(Line line, string previousGroup)
    {
        var heading = line.Heading;
        var opens = heading.Group == previousGroup ? "" : heading.Group;
        return new(heading.Id, heading.Label, heading.Group, opens, Heading.IsTotal(heading.Key), line.Cells);
    }

    private static RowView[] WithGroupReopened(RowView[] page) =>
        [page[0] with { Opens = page[0].Group }, .. page[1..]];

    private static List<ColumnSpan> SpansOf(IReadOnlyList<Column> columns)
    {
        var spans = new List<ColumnSpan>();
        foreach (var (index, column) in columns.Index())
        {
            var last = spans.LastOrDefault();
            if (last is not null && last.Label == column.Group)
            {
                spans[^1] = last with { Width = last.Width + 1 };
            }
            else
            {
                spans.Add(new ColumnSpan(column.Group, First: index + 2, Width: 1));
            }
        }

        return spans;
    }
}
