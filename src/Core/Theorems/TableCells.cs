using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace LeanPolish.Core;

/// <summary>A row's bytes, and where its theorem lies in them. An audit of millions of rows decodes little else.</summary>
internal sealed class TableCells
{
    private Range statement;
    private Range proof;
    private Range otherProof;
    private Range id;
    private Range informal;

    private TableCells(byte[] bytes, TheoremColumns columns, string defaultHeader) =>
        (Bytes, Columns, DefaultHeader) = (bytes, columns, defaultHeader);

    public byte[] Bytes { get; }

    public TheoremColumns Columns { get; }

    public string DefaultHeader { get; }

    public string Header { get; private set; } = "";

    public string Split { get; private set; } = "";

    public string Id => Text(Bytes.AsSpan(id)).Trim();

    public string Informal => Text(Bytes.AsSpan(informal));

    public bool StatementIsEmpty => string.IsNullOrWhiteSpace(Text(Bytes.AsSpan(statement)));

    public string Statement()
    {
        var cell = Bytes.AsSpan(statement);
        var isPlainText = cell is [(byte)'"', not (byte)'[', ..];
        return isPlainText ? LeanBlock.Prompted(Text(cell)) : LeanCell.Statement(Node(cell));
    }

    public JsonNode? Proof()
    {
        var isElsewhere = Columns.OtherProof is not null && string.IsNullOrWhiteSpace(Text(Bytes.AsSpan(proof)));
        return Node(Bytes.AsSpan(isElsewhere ? otherProof : proof));
    }

    private static JsonNode? Node(ReadOnlySpan<byte> cell) => cell.IsEmpty ? null : JsonNode.Parse(cell);

    private static string Text(ReadOnlySpan<byte> cell)
    {
        if (cell is not [(byte)'"', ..])
        {
            return LeanCell.TextOf(Node(cell));
        }

        var reader = new Utf8JsonReader(cell);
        reader.Read();
        var text = reader.GetString()!;
        return text.Contains('\r') ? text.Replace("\r\n", "\n", StringComparison.Ordinal) : text;
    }

    /// <summary>Scans the rows of one table, in turn.</summary>
    internal sealed class Scanner(TheoremColumns columns, string defaultHeader)
    {
        private readonly byte[]? statementName = NameOf(columns.Statement);
        private readonly byte[]? proofName = NameOf(columns.Proof);
        private readonly byte[]? otherProofName = NameOf(columns.OtherProof);
        private readonly byte[]? headerName = NameOf(columns.Header);
        private readonly byte[]? idName = NameOf(columns.Id);
        private readonly byte[]? informalName = NameOf(columns.Informal);
        private readonly byte[]? splitName = NameOf(columns.Split);
        private readonly RepeatedCell header = new();
        private readonly RepeatedCell split = new();

        /// <exception cref="JsonException">The text is not a row.</exception>
        public TableCells Scan(RawRow raw)
        {
            var cells = new TableCells(raw.Bytes.ToArray(), columns, defaultHeader);
            raw.CheckText();
            var reader = new Utf8JsonReader(cells.Bytes, new() { MaxDepth = raw.MaxNesting });
            if (!reader.Read() || reader.TokenType != JsonTokenType.StartObject)
            {
                throw new JsonException("It is a value of another kind.");
            }

            while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
            {
                var name = reader.ValueIsEscaped ? Encoding.UTF8.GetBytes(reader.GetString()!) : reader.ValueSpan;
                reader.Read();
                var start = (int)reader.TokenStartIndex;
                reader.Skip();
                Place(cells, name, start..(int)reader.BytesConsumed);
            }

            // Throws if anything follows the object.
            reader.Read();
            return cells;
        }

        private static byte[]? NameOf(string? column) => column is null ? null : Encoding.UTF8.GetBytes(column);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static bool Is(ReadOnlySpan<byte> name, byte[]? column) =>
            column is not null && name.SequenceEqual(column);

        private void Place(TableCells cells, ReadOnlySpan<byte> name, Range value)
        {
            cells.statement = Is(name, statementName) ? value : cells.statement;
            cells.proof = Is(name, proofName) ? value : cells.proof;
            cells.otherProof = Is(name, otherProofName) ? value : cells.otherProof;
            cells.id = Is(name, idName) ? value : cells.id;
            cells.informal = Is(name, informalName) ? value : cells.informal;
            if (Is(name, headerName))
            {
                cells.Header = header.Decode(cells.Bytes.AsSpan(value));
            }

            if (Is(name, splitName))
            {
                cells.Split = split.Decode(cells.Bytes.AsSpan(value)).Trim();
            }
        }
    }

    /// <summary>A column that is mostly the same from one row to the next.</summary>
    private sealed class RepeatedCell
    {
        private byte[] bytes = [];
        private string text = "";

        public string Decode(ReadOnlySpan<byte> cell)
        {
            if (!cell.SequenceEqual(bytes))
            {
                (bytes, text) = (cell.ToArray(), Text(cell));
            }

            return text;
        }
    }
}
