using System.Text.RegularExpressions;

namespace LeanPolish.Replay;

/// <summary>The imports at the top of a Lean file.</summary>
/// <param name="Key">Equal for files that one worker can serve.</param>
/// <param name="Imports">The imported modules.</param>
internal sealed partial record Header(string Key, IReadOnlyList<string> Imports)
{
    public static Header Of(SourceText source) => Of(source.Text);

    public static Header Of(string text)
    {
        var match = Pattern().Match(Comments.Blank(text));
        return new(GoalHash.Normalize(match.Value), [.. match.Groups["name"].Captures.Select(name => name.Value)]);
    }

    /// <summary>The text up to the end of the last import, comments and all.</summary>
    internal static string AsWritten(string text) =>
        text[..Pattern().Match(Comments.Blank(text)).ValueSpan.TrimEnd().Length];

    /// <summary>This header, and after it the modules of another that it lacks.</summary>
    internal Header With(Header other) =>
        Of(string.Join(' ', other.Imports.Except(Imports).Select(name => $"import {name}").Prepend(Key)));

    /// <summary>The same modules for a file that is neither a <c>module</c> nor a <c>prelude</c>.</summary>
    internal Header AsPlainImports() => new Header("", []).With(this);

    /// <summary>A text under this header. Its lines keep their numbers if it had one.</summary>
    internal string Replacing(string text)
    {
        var own = AsWritten(text);
        var lineEnds = own == "" ? 1 : own.Count(c => c == '\n');
        return $"{Key}{new string('\n', lineEnds)}{text[own.Length..]}";
    }

    [GeneratedRegex(
        @"\A\s*(module\b\s*)?(prelude\b\s*)?((public\s+)?(private\s+)?(meta\s+)?import\s+((all|runtime)\s+)?(?<name>(«[^»]*»|[\w.'!?])+)\s*)*"
    )]
    private static partial Regex Pattern();
}
