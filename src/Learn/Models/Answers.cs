using System.Text.RegularExpressions;

namespace LeanPolish.Learn;

/// <summary>The authors' post-processing: from what a model wrote to what is spliced in.</summary>
internal static partial class Answers
{
    private const string Thought = "</think>";

    /// <summary>The replacement for a fragment; empty to delete it, null if the model gave none.</summary>
    public static string? Replacement(Generation generation, string original)
    {
        if (generation.Replacement is not null || generation.Finish is not (Finish.Stop or Finish.Length))
        {
            return generation.Replacement;
        }

        var text = (
            generation.Conversational ? Preamble().Replace(AfterThought(generation.Text), "") : generation.Text
        ).Trim();
        if (text.StartsWith(Prompts.Delete, StringComparison.Ordinal))
        {
            return "";
        }

        var answer = generation.Conversational ? EndOfAnswer().Split(text)[0].Trim() : text;
        if (answer == "")
        {
            // A model that chose to write nothing deletes. One that ran out of tokens first chose nothing.
            return generation.Finish == Finish.Stop ? "" : null;
        }

        // A deletion site is whole lines, and a trimmed answer would run into the next one.
        return generation.Conversational && original.EndsWith('\n')
            ? original[..^original.TrimStart(' ').Length]
                + answer
                + (original.EndsWith("\r\n", StringComparison.Ordinal) ? "\r\n" : "\n")
            : answer;
    }

    /// <summary>The last closed code block; null if there is none.</summary>
    public static string? WholeProof(Generation generation) =>
        generation.Replacement
        ?? (
            CodeBlock().Matches(AfterThought(generation.Text)) is [.., var last]
                ? last.Groups["code"].Value.TrimEnd() + "\n"
                : null
        );

    private static string AfterThought(string text) =>
        text.LastIndexOf(Thought, StringComparison.Ordinal) is >= 0 and var at ? text[(at + Thought.Length)..]
        : text.TrimStart().StartsWith("<think>", StringComparison.Ordinal) ? ""
        : text;

    [GeneratedRegex(@"\A\s*(\[REPLACEMENT\]\s*)?(```\w*[ \t]*\r?\n\s*)?(\[REPLACEMENT\])?")]
    private static partial Regex Preamble();

    [GeneratedRegex(
        @"\n[ \t\r]*\n|\[(?:GOAL|LOCAL CONTEXT|ORIGINAL FRAGMENT|REPLACEMENT)\]|```|<\|im_end\|>|<\|"
            + @"endoftext\|>|<\|eot_id\|>|<｜end▁of▁sentence｜>"
    )]
    private static partial Regex EndOfAnswer();

    [GeneratedRegex(@"```\w*[ \t]*\r?\n(?<code>.*?)^[ \t]*```", RegexOptions.Singleline | RegexOptions.Multiline)]
    private static partial Regex CodeBlock();
}
