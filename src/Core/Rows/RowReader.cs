using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace LeanPolish.Core;

/// <summary>A line that is not a row.</summary>
public sealed record BadRow(string File, long Line, string Text, string Problem);

/// <summary>
/// Streams rows from JSON lines, a JSON array or Parquet, telling formats apart by content and not by name.
/// </summary>
public static partial class RowReader
{
    /// <param name="path">A file of rows. Text may be gzipped, and UTF-8, UTF-16 or UTF-32.</param>
    /// <param name="onBadRow">
    /// Told of each line that is not a row, in order. Without it such a line is an error.
    /// </param>
    /// <param name="limits">Passing a limit on size is always an error.</param>
    public static IEnumerable<Row> Read(string path, Action<BadRow>? onBadRow = null, RowLimits? limits = null) =>
        Select(path, raw => raw.Parse(), onBadRow, limits);

    /// <summary>
    /// Reads with the caller's own parser, which throws <see cref="JsonException"/> for a line that is not a row.
    /// </summary>
    public static IEnumerable<T> Select<T>(
        string path,
        Func<RawRow, T> parse,
        Action<BadRow>? onBadRow = null,
        RowLimits? limits = null
    )
    {
        foreach (var row in Parse(Cut(path, onBadRow, limits ?? RowLimits.Default), parse, onBadRow))
        {
            yield return row;
        }
    }

    internal static IEnumerable<RawRow> Cut(string path, Action<BadRow>? onBadRow, RowLimits limits)
    {
        var onDamage = onBadRow
            ?? (bad => throw InputException.At(path, bad.Line, $"{bad.Problem}. Copy or download the file again."));
        return ParquetFile.IsAt(path) ? ParquetRows.Read(path, limits) : JsonRows.Cut(path, limits, onDamage);
    }

    internal static IEnumerable<T> Parse<T>(IEnumerable<RawRow> rows, Func<RawRow, T> parse, Action<BadRow>? onBadRow)
    {
        foreach (var raw in rows)
        {
            T row;
            try
            {
                row = ParseNaNAsNull(raw, parse);
            }
            catch (JsonException error)
            {
                var problem = $"this is not a JSON object. {Cause(error)}";
                if (onBadRow is null)
                {
                    throw InputException.At(raw.File, raw.Line, $"{problem} {Remedy(raw.Bytes.Span)}", error);
                }

                onBadRow(new(raw.File, raw.Line, Encoding.UTF8.GetString(raw.Bytes.Span), problem));
                continue;
            }

            yield return row;
        }
    }

    /// <summary>The parser's complaint, short, on one line and without its position, which counts from 0.</summary>
    internal static string Cause(JsonException error) =>
        GoalHash.Normalize(error.Message.Split(" LineNumber:")[0]) is var cause && cause.Length > 200
            ? $"…{cause[^200..]}"
            : cause;

    /// <summary>Python writes a data frame's missing values as a bare NaN, which is not JSON.</summary>
    private static T ParseNaNAsNull<T>(RawRow raw, Func<RawRow, T> parse)
    {
        try
        {
            return parse(raw);
        }
        catch (JsonException) when (raw.Bytes.Span.IndexOf("NaN"u8) >= 0)
        {
            // Latin-1 carries every byte through unchanged, so bad UTF-8 is still refused.
            var text = StringOrNaN()
                .Replace(Encoding.Latin1.GetString(raw.Bytes.Span), match =>
                    match.ValueSpan is "NaN" ? "null" : match.Value
                );
            return parse(raw with { Bytes = Encoding.Latin1.GetBytes(text) });
        }
    }

    [GeneratedRegex(@"""(?>[^""\\]+|\\.)*""?|NaN")]
    private static partial Regex StringOrNaN();

    private static string Remedy(ReadOnlySpan<byte> line) =>
        line switch
        {
            _ when line.StartsWith("version https://git-lfs"u8) => "The file is a Git LFS pointer: run `git lfs pull`.",
            [(byte)'P', (byte)'K', 3, 4, ..]
            or [0x28, 0xB5, 0x2F, 0xFD, ..]
            or [0xFD, (byte)'7', (byte)'z', ..]
            or [(byte)'B', (byte)'Z', (byte)'h', ..]
            or [(byte)'P', (byte)'A', (byte)'R', (byte)'1', ..] =>
                "The file is packed in a way that cannot be read here: unpack it first.",
            _ when line.Trim(" \t"u8) is [(byte)'{'] => "Rows spread over several lines must be inside one JSON array.",
            _ => "Mend or remove the line.",
        };
}
