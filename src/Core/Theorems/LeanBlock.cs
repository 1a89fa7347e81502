using System.Text.RegularExpressions;

namespace LeanPolish.Core;

/// <summary>Finds the Lean in a text that may be prose with fenced blocks.</summary>
internal static partial class LeanBlock
{
    private const string Fence = "```";

    public static bool HasFence(string text) => text.Contains('`') && text.Contains(Fence, StringComparison.Ordinal);

    /// <summary>The last complete block, or the text itself if it has no fence. Null if its only block is cut off.</summary>
    public static string? Last(string text)
    {
        var (complete, open) = Blocks(text);
        return complete ?? (open is null ? text : null);
    }

    /// <summary>
    /// What stands before the block with which a text ends, if that block is this code; otherwise null.
    /// </summary>
    public static string? ProseBefore(string code, string text)
    {
        var fences = FenceMark().Matches(text).Where(fence => fence.Groups["fence"].Success).ToList();
        var endsInCode =
            fences is [.., var opening, var closing]
            && string.IsNullOrWhiteSpace(text[(closing.Index + closing.Length)..])
            && GoalHash.Normalize(text[(opening.Index + opening.Length)..closing.Index]) == GoalHash.Normalize(code);
        return endsInCode ? text[..fences[^2].Index] : null;
    }

    /// <summary>The commands that a text holds, without the prose before them; empty if there are none.</summary>
    public static string Whole(string text) => FromFirstCommand(Last(text) ?? "");

    /// <summary>As <see cref="Whole"/> for a prompt, which may leave its block open for the model to go on.</summary>
    public static string Prompted(string text)
    {
        var (complete, open) = Blocks(text);
        return FromFirstCommand(open ?? complete ?? text);
    }

    /// <summary>Only prose is dropped. A line that may be a library's own command stays, for Lean to judge.</summary>
    private static string FromFirstCommand(string text)
    {
        if (LeanOutline.StartsWithCommand(text))
        {
            return text;
        }

        var known = KnownCommand().Match(Comments.Blank(text));
        if (!known.Success)
        {
            return "";
        }

        var lines = LineStart().Matches(text[..known.Index]).Select(line => line.Index);
        var first = lines.FirstOrDefault(line => MayBeCommand(text[line..]), known.Index);
        return Dedented(text[first..]);
    }

    private static bool MayBeCommand(string rest)
    {
        var line = rest.Split('\n', 2)[0];
        return LeanOutline.StartsWithCommand(rest) || (UnknownCommand().IsMatch(line) && !Sentence().IsMatch(line));
    }

    private static (string? Complete, string? Open) Blocks(string text)
    {
        if (!HasFence(text))
        {
            return (null, null);
        }

        var (complete, opening) = (default(string), default(Match));
        var fences = FenceMark().Matches(text).Where(fence => fence.Groups["fence"].Success).ToList();
        foreach (var fence in fences)
        {
            if (opening is null || fence.Groups["language"].Length > 0)
            {
                opening = fence;
                continue;
            }

            var block = Dedented(text[(opening.Index + opening.Length)..fence.Index]);
            complete = IsLean(opening, block, complete) ? block : complete;
            opening = null;
        }

        if (
            fences is [var only]
            && only.Groups["language"].Length == 0
            && !string.IsNullOrWhiteSpace(text[..only.Index])
        )
        {
            // The model closed the block that its prompt had opened.
            return (text[..only.Index], null);
        }

        return (complete, opening is null ? null : text[(opening.Index + opening.Length)..]);
    }

    /// <summary>A block with no language often shows output, so it displaces an earlier one only if it holds commands.</summary>
    private static bool IsLean(Match opening, string block, string? earlier)
    {
        var language = opening.Groups["language"].Value;
        return language.Length == 0
            ? earlier is null || LeanOutline.StartsWithCommand(block)
            : language.StartsWith("lean", StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>A block within a list is indented as a whole.</summary>
    private static string Dedented(string block)
    {
        var margin = block[..(block.Length - block.TrimStart(' ').Length)];
        return margin.Length > 0 && LeanOutline.StartsWithCommand(block)
            ? block[margin.Length..].Replace($"\n{margin}", "\n", StringComparison.Ordinal)
            : block;
    }

    // A doc comment may hold a fence of its own.
    [GeneratedRegex(
        @"^[ \t]*/-(?s:.*?)-/|(?<fence>`{3,})[ \t]*(?<language>[A-Za-z][\w+-]*( 4)?)?[ \t]*(\n|\z)",
        RegexOptions.Multiline
    )]
    private static partial Regex FenceMark();

    // After other words on its line, a declaration differs from prose by the space before its colon.
    [GeneratedRegex(
        @"^[ \t]*(import [A-Z]|(theorem|lemma) \S+\s*[:({\[]|example\s*[:({\[])"
            + @"|(?<=[ \]])((theorem|lemma|def|abbrev|axiom) [^\s:]+|instance|example|variable)\s+[:({\[]",
        RegexOptions.Multiline
    )]
    private static partial Regex KnownCommand();

    [GeneratedRegex(@"^(?=[ \t]*\S)", RegexOptions.Multiline)]
    private static partial Regex LineStart();

    [GeneratedRegex(@"\A(#?[a-z]|@\[|/--)")]
    private static partial Regex UnknownCommand();

    [GeneratedRegex(@"\A[\p{L}\d ,'-]+[.:!?](\s|\z)(?<! :\s?)")]
    private static partial Regex Sentence();
}
