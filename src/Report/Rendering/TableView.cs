namespace LeanPolish.Report;

/// <summary>A heading over neighbouring columns. <see cref="First"/> counts from 1, with the row labels as column 1.</summary>
internal sealed record ColumnSpan(string Label, int First, int Width)
{
    public int Last => First + Width - 1;
}

/// <summary>A row as a template sees it. <see cref="Opens"/> is its group if it is the first row of that group.</summary>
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

    public IReadOnlyList<string> Caveats => grid.Evidence.CaveatsOf(grid.Table.Stages);

    public IReadOnlyDictionary<string, string> Facts => grid.Table.Facts(grid.Evidence);

    public IReadOnlyList<Column> Columns => grid.Columns;

    public IReadOnlyList<RowView> Rows { get; } =
    [
        .. grid.Lines.Select(
            (line, index) =>
                new RowView(
                    line.Heading.Id,
                    line.Heading.Label,
                    line.Heading.Group,
                    index > 0 && grid.Lines[index - 1].Heading.Group == line.Heading.Group ? "" : line.Heading.Group,
                    Heading.IsTotal(line.Heading.Key),
                    line.Cells
                )
        ),
    ];

    /// <summary>The rows in parts that fit a printed page, since a LaTeX float cannot break.</summary>
    public IReadOnlyList<RowView[]> Pages =>
        [.. Rows.Chunk(RowsOnAPage).Select(page => (RowView[])[page[0] with { Opens = page[0].Group }, .. page[1..]])];

    /// <summary>Empty if no column has a group.</summary>
    public IReadOnlyList<ColumnSpan> Spans =>
        Columns.All(column => column.Group == "")
            ? []
            :
            [
                .. Columns
                    .Index()
                    .Where(entry => entry.Index == 0 || Columns[entry.Index - 1].Group != entry.Item.Group)
                    .Select(entry => new ColumnSpan(
                        entry.Item.Group,
                        entry.Index + 2,
                        Columns.Skip(entry.Index).TakeWhile(column => column.Group == entry.Item.Group).Count()
                    )),
            ];

    public int Size => grid.Cells.Count();

    public int Quoted => grid.Cells.Count(cell => cell.IsQuoted);

    public IReadOnlyList<Cell> Differences => [.. grid.Cells.Where(cell => cell.Differs)];

    public IReadOnlyList<string> Origins =>
        [.. grid.Cells.SelectMany(cell => cell.Origin.Split(", ", StringSplitOptions.RemoveEmptyEntries)).Distinct()];
}
