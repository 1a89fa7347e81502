namespace LeanPolish.Report;

/// <summary>A row of a grid. A cell is null where there is neither a count nor a printed value.</summary>
internal sealed record Line(Heading Heading, IReadOnlyList<Cell?> Cells)
{
    public Cell? At(string column) => Cells.FirstOrDefault(cell => cell?.Column == column);
}

/// <summary>A table filled in, for the paper or for a run.</summary>
internal sealed record Grid(Table Table, Evidence Evidence, IReadOnlyList<Column> Columns, IReadOnlyList<Line> Lines)
{
    /// <summary>The stem of its files.</summary>
    public string Name => Evidence.IsRun ? $"run-{Table.Name}" : Table.Name;

    public IEnumerable<Cell> Cells => Lines.SelectMany(line => line.Cells).OfType<Cell>();

    public static Grid Of(Table table, Evidence evidence) =>
        evidence.IsRun ? OfRun(table, evidence) : OfPaper(table, evidence);

    private static Grid OfPaper(Table table, Evidence evidence)
    {
        var printed = Bundle.Csv($"printed/{table.Name}.csv");
        var columns = table
            .Columns(evidence)
            .Where(column => printed[0].ContainsKey(column.Id))
            .OrderBy(column => printed[0].IndexOf(column.Id))
            .ToList();

        // A blank in one of the paper's own tables stays blank.
        Cell? Fill(Heading heading, Column column, string value) =>
            value == "" && table.IsInPaper ? null : Compare(table, heading, column, value);

        var lines =
            from values in printed
            let heading = new Heading(values["row"].Split('/'), values["label"], values["group"])
            select new Line(heading, [.. columns.Select(column => Fill(heading, column, values[column.Id]))]);
        return new(table, evidence, columns, [.. lines]);
    }

    private static Grid OfRun(Table table, Evidence evidence)
    {
        Cell? Measure(Heading heading, Column column) =>
            Compare(table, heading, column, printed: "") is { } cell ? cell with { Row = $"run:{cell.Row}" } : null;

        var headings = table.RunRows(evidence).ToList();
        var columns = table
            .Columns(evidence)
            .Where(column => headings.Any(heading => Measure(heading, column) is not null))
            .ToList();
        var lines = headings.Select(heading => new Line(
            heading,
            [.. columns.Select(column => Measure(heading, column))]
        ));
        return new(table, evidence, columns, [.. lines.Where(line => line.Cells.Any(cell => cell is not null))]);
    }

    private static Cell? Compare(Table table, Heading heading, Column column, string printed)
    {
        var count = column.Value(heading.Key);
        var decimals = printed == "" ? column.Decimals : printed.Split('.').ElementAtOrDefault(1)?.Length ?? 0;
        var value = column.Words?.Invoke(heading.Key)
            ?? count?.Value?.Round(decimals)
            ?? (count is null || printed == "" ? null : "undefined");
        if (value is null)
        {
            return printed == ""
                ? null
                : new(table.Number, heading.Id, column.Id, printed, printed, Source.Quoted, Status.Unchecked);
        }

        var status =
            printed == "" || !column.IsChecked ? Status.Unchecked
            : value == printed ? Status.Match
            : Status.Differs;
        return new(table.Number, heading.Id, column.Id, value, printed, count?.Source ?? Source.Rows, status)
        {
            Origin = string.Join(", ", count?.Origins ?? []),
        };
    }
}
