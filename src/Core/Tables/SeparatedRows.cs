using System.Buffers;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using CsvHelper;

namespace LeanPolish.Core;

/// <summary>Reads CSV and TSV as JSON rows.</summary>
internal sealed partial class SeparatedRows(string path, char separator, CsvReader reader)
{
    private const int MostTitleLines = 10;

    private readonly ArrayBufferWriter<byte> buffer = new();
    private List<string> columns = [];

    public static char SeparatorOf(string head)
    {
        using var reader = CsvReader.Create(new StringReader(head));
        return reader.Separator;
    }

    public static IEnumerable<RawRow> Read(string path, char separator, Action<BadRow>? onBadRow)
    {
        using var reader = CsvReader.Create(TextFile.OpenAsUtf8(path), OptionsFor(separator));
        var table = new SeparatedRows(path, separator, reader);
        table.ReadColumns();
        while (table.NextRecord())
        {
            if (table.Problem() is not { } problem)
            {
                yield return new(path, reader.LineNumber, table.AsJson(), RowLimits.Default.Nesting);
            }
            else if (onBadRow is null)
            {
                throw InputException.At(path, reader.LineNumber, problem);
            }
            else
            {
                onBadRow(new(path, reader.LineNumber, Encoding.UTF8.GetString(reader.RawRecord), problem));
            }
        }
    }

    private static CsvReaderOptions OptionsFor(char separator) =>
        new()
        {
            Separator = separator,
            HasHeader = false,
            TrackLineNumbers = true,
            TrimWhitespace = false,
            MaxRecordSize = RowLimits.Default.RowBytes,
        };

    private static bool AreNames(IEnumerable<string> cells) => cells.Count(ColumnName().IsMatch) > 1;

    [GeneratedRegex("""^\s*"?\p{L}[\w .-]{0,40}"?\s*\z""")]
    private static partial Regex ColumnName();

    [GeneratedRegex(@"^\s*\w+\s*\z")]
    private static partial Regex OneWord();

    /// <summary>Passes over a title, a comment or a <c>sep=</c> line above the names.</summary>
    private void ReadColumns()
    {
        for (var skipped = 0; skipped < MostTitleLines && NextRecord(); skipped++)
        {
            var cells = Enumerable.Range(0, reader.FieldCount).Select(at => reader.GetString(at).Trim()).ToList();
            var filled = cells.FindAll(cell => cell.Length > 0);
            var isComment = cells[0].StartsWith('#') && cells[0].Length > 1;
            var isOnlyColumn = filled is [var only] && TheoremColumnNames.HoldsLean(only) && OneWord().IsMatch(only);
            if (!isComment && (AreNames(filled) || isOnlyColumn || IsWordAlone(cells)))
            {
                columns = Distinct(cells);
                return;
            }
        }

        throw InputException.At(path, 1, "no line names the columns. Put their names, such as name and code, on top.");
    }

    private bool IsWordAlone(List<string> cells) => separator == ',' && cells is [var only] && only.Contains('_');

    /// <summary>Names that are missing or repeated get a number, so that no cell is lost.</summary>
    private static List<string> Distinct(List<string> names)
    {
        var taken = new HashSet<string>();
        var last = names.FindLastIndex(name => name.Length > 0);
        return
        [
            .. names
                .Take(last + 1)
                .Select((name, at) => name.Length == 0 ? $"column_{at + 1}" : name)
                .Select((name, at) => taken.Add(name) ? name : $"{name}_{at + 1}"),
        ];
    }

    private bool NextRecord()
    {
        try
        {
            while (reader.Read())
            {
                if (HasTextFrom(0))
                {
                    return true;
                }
            }

            return false;
        }
        catch (Exception error) when (error is CsvFormatException or InvalidDataException or DecoderFallbackException)
        {
            var problem = $"the table is damaged from here on ({error.Message}). Export it again.";
            throw InputException.At(path, reader.LineNumber, problem, error);
        }
    }

    private bool HasTextFrom(int first)
    {
        for (var at = first; at < reader.FieldCount; at++)
        {
            if (reader.GetSpan(at).ContainsAnyExcept(" \t"u8))
            {
                return true;
            }
        }

        return false;
    }

    private string? Problem()
    {
        if (!Utf8.IsValid(reader.RawRecord))
        {
            return "this is not UTF-8 text, so perhaps a legacy code page. Save the file as UTF-8.";
        }

        if (HasTextFrom(columns.Count))
        {
            return $"this row has {reader.FieldCount} cells for {columns.Count} columns. "
                + "Put quotes around cells that hold the separator.";
        }

        var last = reader.GetRawSpan(reader.FieldCount - 1);
        var isUnclosed = last.StartsWith("\""u8) && last.Count((byte)'"') % 2 == 1;
        return isUnclosed
            ? "a quote opens here and never closes, so the file may be cut short. Export it again."
            : null;
    }

    private ReadOnlyMemory<byte> AsJson()
    {
        buffer.ResetWrittenCount();
        using (var json = new Utf8JsonWriter(buffer, new() { Encoder = Json.Compact.Encoder }))
        {
            json.WriteStartObject();
            for (var at = 0; at < columns.Count; at++)
            {
                if (at < reader.FieldCount && !reader.IsEmpty(at))
                {
                    json.WriteString(columns[at], reader.GetSpan(at));
                }
                else
                {
                    json.WriteNull(columns[at]);
                }
            }

            json.WriteEndObject();
        }

        return buffer.WrittenMemory;
    }
}
