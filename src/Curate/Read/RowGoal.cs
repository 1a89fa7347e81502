using System.Buffers;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace LeanPolish.Curate;

/// <summary>What leakage needs of a row.</summary>
internal sealed class RowGoal
{
    private const int RawHeadBytes = 2000;

    private static readonly byte[][] ScannedKeys =
    [
        .. new[]
        {
            "file",
            "line",
            "attempt_id",
            "content_sha256",
            "goal_state",
            "goal_pretty",
            "goal_type_sha256",
        }.Select(Encoding.UTF8.GetBytes),
    ];

    private readonly string? rawHash;

    private RowGoal(Row row, string raw, string? rawHash, bool hasOriginal)
    {
        (Row, Raw) = (row, raw);
        this.rawHash = row.Text("goal_type_sha256") is { Length: > 0 } whole ? whole : rawHash;
        Printed = row.GoalState.Length > 0 ? row.GoalState : row.GoalPretty;
        IsUsable = hasOriginal || this.rawHash is not null || Printed.Length > 0;
    }

    /// <summary>The row. After <see cref="Scan"/> it has only its place and its printed goal.</summary>
    public Row Row { get; }

    /// <summary>The goal state, or else the printed target; empty if the row has neither.</summary>
    public string Printed { get; }

    /// <summary><c>goal_type</c>; after <see cref="Scan"/>, only its head.</summary>
    public string Raw { get; }

    public bool IsUsable { get; }

    /// <summary>The hash in the authors' leakage table, or null for a row without a goal.</summary>
    public string? PaperHash => rawHash ?? PrintedHash;

    /// <summary>
    /// The hash by which the authors filter training rows: as <see cref="PaperHash"/>, but a placeholder is no goal.
    /// </summary>
    public string? RecipeHash => GoalHash.IsPlaceholder(Raw) ? PrintedHash : PaperHash;

    private string? PrintedHash => Printed.Length > 0 ? GoalHash.Of(Printed) : null;

    public static RowGoal Of(Row row) =>
        new(
            row,
            row.GoalType,
            row.GoalType.Length > 0 ? GoalHash.Of(row.GoalType) : null,
            row.Fields["original"] is not null
        );

    /// <summary>As <see cref="Of"/>, without building the row or decoding its raw goal.</summary>
    /// <exception cref="JsonException">The text is not a row.</exception>
    public static RowGoal Scan(RawRow raw)
    {
        raw.CheckText();
        var reader = new Utf8JsonReader(raw.Bytes.Span, new() { MaxDepth = raw.MaxNesting });
        if (!reader.Read() || reader.TokenType != JsonTokenType.StartObject)
        {
            throw new JsonException("It is a value of another kind.");
        }

        var (fields, head, hash, hasOriginal) = (new JsonObject(), "", default(string), false);
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            var (isGoal, isOriginal, key) = (
                reader.ValueTextEquals("goal_type"u8),
                reader.ValueTextEquals("original"u8),
                ScannedKey(ref reader)
            );
            reader.Read();
            hasOriginal |= isOriginal && reader.TokenType != JsonTokenType.Null;
            if (isGoal && reader.TokenType == JsonTokenType.String && !reader.ValueSpan.IsEmpty)
            {
                (head, hash) = HashString(ref reader);
            }
            else if (key is not null && reader.TokenType is JsonTokenType.String or JsonTokenType.Number)
            {
                fields[key] =
                    reader.TokenType == JsonTokenType.String
                        ? reader.GetString()
                        : Encoding.UTF8.GetString(reader.ValueSpan);
            }

            reader.Skip();
        }

        // Throws if anything follows the object.
        reader.Read();
        return new(new(fields) { Origin = raw.File, OriginLine = raw.Line }, head, hash, hasOriginal);
    }

    /// <summary>The hashes of all three of its goal fields. No training row may have one of a held-out row.</summary>
    public IEnumerable<string> AllHashes() =>
        new[] { Row.GoalState, Row.GoalPretty }
            .Where(goal => goal.Length > 0)
            .Select(GoalHash.Of)
            .Append(RecipeHash)
            .OfType<string>();

    private static string? ScannedKey(ref Utf8JsonReader reader)
    {
        foreach (var key in ScannedKeys)
        {
            if (reader.ValueTextEquals(key))
            {
                return reader.GetString();
            }
        }

        return null;
    }

    private static (string Head, string Hash) HashString(ref Utf8JsonReader reader)
    {
        var buffer = ArrayPool<byte>.Shared.Rent(reader.ValueSpan.Length);
        var goal = Utf8Goal.Normalize(buffer.AsSpan(0, reader.CopyString(buffer)));
        var head =
            goal.Length <= RawHeadBytes
                ? Encoding.UTF8.GetString(goal)
                : Encoding.UTF8.GetString(goal[..RawHeadBytes]).TrimEnd('\uFFFD') + " …";
        var hash = Sha256.Of(goal);
        ArrayPool<byte>.Shared.Return(buffer);
        return (head, hash);
    }
}
