namespace LeanPolish.Report;

/// <summary>Every table that one set of inputs can fill.</summary>
internal sealed class Findings(Evidence evidence)
{
    public Evidence Evidence => evidence;

    public IReadOnlyList<Grid> Grids { get; } =
    [.. Table.All.Select(table => Grid.Of(table, evidence)).Where(grid => grid.Lines.Count > 0)];

    /// <summary>The cells of the paper's numbered tables.</summary>
    public IEnumerable<Cell> TableCells => Grids.Where(grid => grid.Table.IsInPaper).SelectMany(grid => grid.Cells);

    /// <summary>The figures that the paper gives in its text.</summary>
    public IEnumerable<Cell> TextCells => Grids.Where(grid => !grid.Table.IsInPaper).SelectMany(grid => grid.Cells);

    public IReadOnlyList<Line> LinesOf<T>()
        where T : Table => Grids.FirstOrDefault(grid => grid.Table is T)?.Lines ?? [];

    public Cell? Find(string table, string row, string column) =>
        Grids
            .FirstOrDefault(grid => grid.Table.Number == table)
            ?.Lines.FirstOrDefault(line => line.Heading.Id == row)
            ?.At(column);
}
