using System.Net;

namespace LeanPolish.Core;

/// <summary>The pieces of a plain page. What is called text here is escaped.</summary>
internal static class Html
{
    private const string Style = """
        body { font: 16px/1.4 system-ui, sans-serif; max-width: 70rem; margin: 2rem auto; padding: 0 1rem }
        article { border-top: 1px solid #ccc } article h2 { font-size: 1rem } small { color: #555; font-weight: normal }
        pre { background: #f5f5f5; padding: .5rem; white-space: pre-wrap } .certain { color: #a00 }
        table { border-collapse: collapse; display: block; overflow-x: auto; font-variant-numeric: tabular-nums }
        th, td { border-bottom: 1px solid #ddd; padding: .25rem .75rem; text-align: left; white-space: nowrap }
        td:first-child { white-space: normal; overflow-wrap: anywhere; min-width: 9rem }
        """;

    public static string Text(object? text) => WebUtility.HtmlEncode($"{text}");

    public static string Element(string tag, object? text) => $"<{tag}>{Text(text)}</{tag}>";

    public static string Page(string title, IEnumerable<string> body) =>
        $"<!doctype html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n{Element("title", title)}\n"
        + $"<style>\n{Style}\n</style>\n{Element("h1", title)}\n{string.Join('\n', body)}\n";

    public static string Table(IEnumerable<string> headings, IEnumerable<IEnumerable<object>> rows)
    {
        static string Row(string tag, IEnumerable<object> cells) =>
            $"<tr>{string.Concat(cells.Select(cell => Element(tag, cell)))}</tr>\n";

        return $"<table>\n{Row("th", headings)}{string.Concat(rows.Select(row => Row("td", row)))}</table>";
    }
}
