using System.Text;

namespace LeanPolish.Core;

internal enum TableKind
{
    JsonLines,
    JsonArray,
    Parquet,

    /// <summary>CSV, TSV and their like.</summary>
    Separated,
}

/// <summary>How a table is stored.</summary>
/// <param name="Kind">Its format.</param>
/// <param name="Separator">What stands between the cells of a <see cref="TableKind.Separated"/> table.</param>
/// <param name="Gzipped">Whether it is packed.</param>
internal sealed record TableFormat(TableKind Kind, char Separator = ',', bool Gzipped = false)
{
    private const int HeadChars = 1 << 14;

    public static TableFormat JsonLines { get; } = new(TableKind.JsonLines);

    public static TableFormat Parquet { get; } = new(TableKind.Parquet);

    /// <summary>The usual end of such a file's name, with its dot.</summary>
    public string Extension
    {
        get
        {
            var plain = Kind switch
            {
                TableKind.JsonLines => ".jsonl",
                TableKind.JsonArray => ".json",
                TableKind.Parquet => ".parquet",
                _ => Separator == '\t' ? ".tsv" : ".csv",
            };
            return Gzipped ? $"{plain}.gz" : plain;
        }
    }

    /// <summary>
    /// Tells a file's format from its content. Its name decides only for text that does not start as JSON.
    /// </summary>
    public static TableFormat Of(string path)
    {
        var magic = PackedFile.Head(path);
        if (magic.AsSpan().SequenceEqual("PAR1"u8))
        {
            return new(TableKind.Parquet);
        }

        var gzipped = magic is [0x1F, 0x8B, ..];
        var head = HeadOf(path).TrimStart();
        var namedAsJson = Path.GetFileName(path).Contains("json", StringComparison.OrdinalIgnoreCase);
        var isBinary = head.Contains('\0') && !NamedAsSeparated(path);
        return head switch
        {
            ['[', ..] when head[1..].TrimStart() is ['{' or ']', ..] => new(TableKind.JsonArray, Gzipped: gzipped),
            [] or ['{', ..] => new(TableKind.JsonLines, Gzipped: gzipped),
            _ when isBinary || head.StartsWith("version https://git-lfs", StringComparison.Ordinal) => JsonLines,
            _ when namedAsJson && !NamedAsSeparated(path) => new(TableKind.JsonLines, Gzipped: gzipped),
            _ => new(TableKind.Separated, SeparatedRows.SeparatorOf(head), gzipped),
        };
    }

    private static bool NamedAsSeparated(string path) =>
        Path.GetFileName(path).ToUpperInvariant().Split('.').Skip(1).Any(part => part is "CSV" or "TSV");

    private static string HeadOf(string path)
    {
        var head = new StringBuilder();
        try
        {
            using var reader = new StreamReader(TextFile.OpenAsUtf8(path));
            while (head.Length < HeadChars && reader.Read() is >= 0 and var next)
            {
                head.Append((char)next);
            }
        }
        catch (Exception error) when (error is InvalidDataException or DecoderFallbackException)
        {
            // The reader of the rows will say where the damage starts.
        }

        return head.ToString();
    }
}
