using System.Text.RegularExpressions;
using LeanPolish.Core;

namespace LeanPolish.Replay;

/// <summary>Moves imports and opened namespaces between a proof and its statement.</summary>
internal static partial class Preamble
{
    public static Header HeaderOf(string text) => Header.Of(SourceText.From(text));

    /// <summary>The text with those of these modules that it does not import yet. Its lines keep their numbers if it had imports.</summary>
    public static string WithImports(string text, IEnumerable<string> modules)
    {
        var own = HeaderOf(text).Imports;
        var added = string.Concat(modules.Except(own).Select(name => $"import {name} "));
        if (added == "")
        {
            return text;
        }

        var first = ImportLine().Matches(text).FirstOrDefault(line => line.Groups["code"].Success);
        return first is null ? $"{added}\n{text}" : text.Insert(first.Index, added);
    }

    public static string WithoutImports(string text) =>
        ModuleLine().Replace(ImportLine().Replace(text, line => line.Groups["code"].Success ? "" : line.Value), "");

    /// <summary>The <c>open</c> and <c>set_option</c> lines that follow a text's imports.</summary>
    public static string SettingsOf(string text) => Settings().Match(Comments.Blank(WithoutImports(text))).Value;

    // A block comment may have a line that starts with "import".
    [GeneratedRegex(
        @"/-(?s:.*?)-/|(?<code>^[ \t]*(((public|private|meta)\s+)*import\s+((all|runtime)\s+)?(«[^»]*»|[\w.'!?])+[ \t]*)+)",
        RegexOptions.Multiline
    )]
    private static partial Regex ImportLine();

    [GeneratedRegex(@"^(module|prelude)[ \t]*$", RegexOptions.Multiline)]
    private static partial Regex ModuleLine();

    [GeneratedRegex(@"\A(\s*(open|set_option) [^\n]*(?<! in)\n)*")]
    private static partial Regex Settings();
}
