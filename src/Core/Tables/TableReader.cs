namespace LeanPolish.Core;

/// <summary>As <see cref="RowReader"/>, and for CSV and TSV too. Their cells are strings, and an empty one is null.</summary>
internal static class TableReader
{
    public static IEnumerable<Row> Read(string path, Action<BadRow>? onBadRow = null) =>
        Select(path, raw => raw.Parse(), onBadRow);

    internal static IEnumerable<T> Select<T>(string path, Func<RawRow, T> parse, Action<BadRow>? onBadRow)
    {
        var format = TableFormat.Of(path);
        var rows =
            format.Kind == TableKind.Separated
                ? SeparatedRows.Read(path, format.Separator, onBadRow)
                : RowReader.Cut(path, onBadRow, RowLimits.Default);
        return RowReader.Parse(rows, parse, onBadRow);
    }
}
