using System.Text.RegularExpressions;

namespace LeanPolish.Engine;

/// <summary>The comment by which an author asks that a declaration be left alone.</summary>
internal static partial class KeepMark
{
    /// <summary>It may stand above the declaration's docstring and attributes, or among them.</summary>
    public static bool IsAbove(ByteSpan command, SourceText text)
    {
        if (!Mark().IsMatch(text.Text))
        {
            return false;
        }

        var upToEnd = text.Slice(command with { Start = 0 });
        var commands = LeanOutline.Of(upToEnd).Commands.ToList();
        var earlier = commands.SkipLast(1).LastOrDefault(other => !other.IsPrefix);
        return commands is [.., var own] && Mark().IsMatch(upToEnd.AsSpan((earlier?.End ?? 0)..own.Start));
    }

    [GeneratedRegex(@"^[ \t]*--\s*leanpolish:\s*keep\b", RegexOptions.IgnoreCase | RegexOptions.Multiline)]
    private static partial Regex Mark();
}
