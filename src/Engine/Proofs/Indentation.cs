using LeanPolish.Core;

namespace LeanPolish.Engine;

/// <summary>Moving text to another column, since layout decides how it parses.</summary>
internal static class Indentation
{
    /// <summary>The columns by which a line that continues a step is indented.</summary>
    public const int Hanging = 2;

    /// <summary>A span's text for a place at this column. Its later lines move by as much as its first.</summary>
    public static string Moved(SourceText text, ByteSpan span, int column)
    {
        var from = text.ColumnOf(span.Start);
        var lines = text.Slice(span).Split('\n');

        // Lines that hang to the left of the first must not end up left of the steps around it.
        var written = lines.Skip(1).Where(line => !string.IsNullOrWhiteSpace(line));
        var leftmost = written.Select(line => line.Length - line.TrimStart(' ').Length).DefaultIfEmpty(from).Min();
        var shift = leftmost < from ? column + Hanging - leftmost : column - from;
        return string.Join('\n', lines.Skip(1).Select(line => Shifted(line, shift)).Prepend(lines[0]));
    }

    private static string Shifted(string line, int columns)
    {
        var words = line.TrimStart(' ');
        var indent = line.Length - words.Length;
        var isBlank = words.Trim() == "";
        return new string(' ', Math.Max(0, isBlank && columns > 0 ? indent : indent + columns)) + words;
    }
}
