using System.Text.RegularExpressions;
using LeanPolish.Core;

namespace LeanPolish.Replay;

/// <summary>The imports at the top of a Lean file.</summary>
/// <param name="Key">Equal for files that one worker can serve.</param>
/// <param name="Imports">The imported modules.</param>
public sealed partial record Header(string Key, IReadOnlyList<string> Imports)
{
    public static Header Of(SourceText source)
    {
        var match = Pattern().Match(Comments.Blank(source.Text));
        return new(GoalHash.Normalize(match.Value), [.. match.Groups["name"].Captures.Select(name => name.Value)]);
    }

    /// <summary>The text up to the end of the last import, comments and all.</summary>
    internal static string AsWritten(SourceText source)
    {
        var match = Pattern().Match(Comments.Blank(source.Text));
        return source.Text[..match.ValueSpan.TrimEnd().Length];
    }

    [GeneratedRegex(
        @"\A\s*(module\b\s*)?(prelude\b\s*)?((public\s+)?(private\s+)?(meta\s+)?import\s+((all|runtime)\s+)?(?<name>(«[^»]*»|[\w.'!?])+)\s*)*"
    )]
    private static partial Regex Pattern();
}
