using System.Net;
using System.Text.RegularExpressions;

namespace LeanPolish.Report;

/// <summary>An output format, and how to put any text into it so that it stays text.</summary>
internal sealed partial record Format(string Extension, Func<string, string> Escape)
{
    public static Format Latex { get; } = new("tex", LatexText.Escape);

    public static Format Markdown { get; } = new("md", text => MarkdownSyntax()
                .Replace(text.ReplaceLineEndings(" "), match => match.Value switch
                    {
                        "<" or ">" or "&" => WebUtility.HtmlEncode(match.Value),
                        var mark => $"\\{mark}",
                    }));

    public static Format Csv { get; } = new("csv", CsvField);

    public static Format Html { get; } = new("html", WebUtility.HtmlEncode!);

    public static IReadOnlyList<Format> OfTables { get; } = [Latex, Markdown, Csv];

    private static string CsvField(string text)
    {
        var field = CsvCell.AsText(text);
        return field.Any(c => c is ',' or ';' or '"' or '\t' or '\r' or '\n')
            ? $"\"{field.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            : field;
    }

    [GeneratedRegex(@"[\\`*_\[\]<>&|~#$]")]
    private static partial Regex MarkdownSyntax();
}
