using System.Text.RegularExpressions;

namespace LeanPolish.Engine;

/// <summary>Moving text to another column, since layout decides how it parses.</summary>
internal static partial class Indentation
{
    /// <summary>The columns by which a line that continues a step is indented.</summary>
    public const int Hanging = 2;

    /// <summary>A span's text for a place at this column. Its later lines move by as much as its first.</summary>
    public static string Moved(SourceText text, ByteSpan span, int column)
    {
        var from = text.ColumnOf(span.Start);
        var lines = text.Slice(span).Split('\n');

        // Lines that hang to the left of the first must not end up left of the steps around it.
        var leftmost = Leftmost(text, span);
        var shift = leftmost < from ? column + Hanging - leftmost : column - from;
        return string.Join('\n', lines.Skip(1).Select(line => Shifted(line, shift)).Prepend(lines[0]));
    }

    /// <summary>Puts one tactic in place of a proof, with its <c>by</c> on the line of the <c>:=</c>.</summary>
    public static Edit[] AsTactic(SourceText text, ByteSpan proof, string tactic)
    {
        var before = Removal.WithBlanksBefore(proof, text) with { End = proof.Start };
        var gap = text.Slice(before);
        var movesUp = gap.Contains('\n') && text.Bytes[..before.Start].EndsWith(":="u8);
        return movesUp ? [new(before, " "), new(proof, $"by{gap}{tactic}")] : [new(proof, $"by {tactic}")];
    }

    /// <summary>The least indent of a span's later lines, or its own column if it has none.</summary>
    public static int Leftmost(SourceText text, ByteSpan span)
    {
        var written = text.Slice(span).Split('\n').Skip(1).Where(line => !string.IsNullOrWhiteSpace(line));
        return written.Select(IndentOf).DefaultIfEmpty(text.ColumnOf(span.Start)).Min();
    }

    public static int IndentOf(string line) => line.Length - line.TrimStart(' ').Length;

    /// <summary>
    /// Whether a later line stands under a word that follows this offset on its line. Those two may be steps of one
    /// block, which an edit that moves the word would tear apart.
    /// </summary>
    public static bool HoldsColumn(SourceText text, int offset)
    {
        var line = text.LineAt(offset);
        var column = text.ColumnOf(offset);
        var letters = text.Slice(line).EnumerateRunes().ToList();
        bool StartsBlock(int at) => at < letters.Count && Opener().IsMatch(string.Concat(letters[..at]));

        while (line.End < text.Length)
        {
            line = text.LineAt(line.End);
            var below = text.Slice(line);
            var indent = IndentOf(below);
            if (below.Trim() != "" && (indent <= column || StartsBlock(indent)))
            {
                return indent > column;
            }
        }

        return false;
    }

    [GeneratedRegex(@"(\b(by|try|all_goals|repeat|then|else|with|do|calc) |=> |[·|{] |\()\z")]
    private static partial Regex Opener();

    private static string Shifted(string line, int columns)
    {
        var words = line.TrimStart(' ');
        var indent = line.Length - words.Length;
        var isBlank = words.Trim() == "";
        return new string(' ', Math.Max(0, isBlank && columns > 0 ? indent : indent + columns)) + words;
    }
}
