using Apache.Arrow;

namespace LeanPolish.Core;

/// <summary>Moves forward through a Parquet file, so that its cells can be copied. Rows count from 1.</summary>
internal sealed class ParquetCursor : IDisposable
{
    private readonly ParquetFile file;
    private readonly IEnumerator<RecordBatch> batches;
    private long first = 1;
    private long end = 1;

    public ParquetCursor(string path)
    {
        (Path, file) = (path, new(path));
        batches = file.Batches().GetEnumerator();
    }

    public string Path { get; }

    /// <summary>Whether the row is in the batch at hand.</summary>
    public bool Holds(long row) => first <= row && row < end;

    public void MoveTo(long row)
    {
        while (!Holds(row))
        {
            if (!batches.MoveNext())
            {
                throw new InputException($"{Path} changed while it was read. Run the command again.");
            }

            (first, end) = (end, end + batches.Current.Length);
        }
    }

    /// <summary>A column's cells in some rows of the batch at hand; null if the file has no such column.</summary>
    public ArrayData? Cells(string column, long row, int count)
    {
        var at = file.Schema.GetFieldIndex(column, StringComparer.Ordinal);
        return at < 0 ? null : batches.Current.Column(at).Data.SliceShared((int)(row - first), count);
    }

    public void Dispose()
    {
        batches.Dispose();
        file.Dispose();
    }
}
