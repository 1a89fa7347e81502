using System.Text.RegularExpressions;
using LeanPolish.Core;

namespace LeanPolish.Curate;

/// <summary>What a theorem claims, read from source text without Lean.</summary>
/// <param name="Line">The line of its keyword.</param>
/// <param name="Text">Its source, from the keyword to the proof.</param>
/// <param name="Goal">The same as a goal state, one variable a line, so that it can be renamed like one.</param>
internal sealed partial record Statement(int Line, string Text, string Goal)
{
    public static IEnumerable<Statement> In(string source)
    {
        var text = Comments.Strip(source);
        var (line, counted) = (1, 0);
        var heads = Head().Matches(text);
        for (var index = 0; index < heads.Count; index++)
        {
            var (head, end) = (heads[index], index + 1 < heads.Count ? heads[index + 1].Index : text.Length);
            var keyword = head.Groups["keyword"].Index;
            (line, counted) = (line + text.AsSpan(counted..keyword).Count('\n'), keyword);
            var signature = Signature(text[(head.Index + head.Length)..end]);
            if (AsGoal(GoalLexer.Split(signature)) is { } goal)
            {
                yield return new(line, GoalHash.Normalize(text[keyword..(head.Index + head.Length)] + signature), goal);
            }
        }
    }

    /// <summary>The text before the proof. A <c>let</c> in the statement brings a <c>:=</c> that does not start it.</summary>
    private static string Signature(string text)
    {
        var (depth, lets) = (0, 0);
        for (var mark = Landmark().Match(text); mark.Success; mark = mark.NextMatch())
        {
            var nesting = GoalLexer.Nesting(mark.Value);
            depth += nesting;
            if (nesting == 0 && depth == 0 && (lets += mark.Groups["let"].Success ? 1 : -1) < 0)
            {
                return text[..mark.Index];
            }
        }

        return text;
    }

    public static string? AsGoal(List<string> tokens)
    {
        var (lines, at) = (new List<string>(), 0);
        for (; at < tokens.Count && GoalLexer.Nesting(tokens[at]) > 0; at = GoalLexer.Closing(tokens, at) + 1)
        {
            var binder = tokens[(at + 1)..GoalLexer.Closing(tokens, at)];
            var colon = GoalLexer.AfterNames(binder, 0);
            lines.AddRange(
                binder.ElementAtOrDefault(colon) == ":"
                    ? binder[..colon].Select(name => $"{name} {string.Join(' ', binder[colon..])}")
                : tokens[at] == "[" ? [$"_ : {string.Join(' ', binder)}"]
                : binder.Select(name => $"{name} : _")
            );
        }

        var bare = GoalLexer.AfterNames(tokens, at);
        lines.AddRange(tokens.Take(at..bare).Select(name => $"{name} : _"));
        return tokens.ElementAtOrDefault(bare) == ":"
            ? string.Join('\n', lines.Append($"⊢ {string.Join(' ', tokens[(bare + 1)..])}"))
            : null;
    }

    [GeneratedRegex(
        @"^[ \t]*(@\[[^\]\n]*\][ \t]*)*((private|protected|public|nonrec|noncomputable)[ \t]+)*((?<keyword>theorem|lemma)\s+(«[^»]*»|[^\s:({\[⦃])+(\{[^}:]*\})?|(?<keyword>example)\b)",
        RegexOptions.Multiline
    )]
    private static partial Regex Head();

    [GeneratedRegex(@"[()\[\]{}⟨⟩⦃⦄]|:=|\bwhere\b|\b(?<let>(let|have)I?)\b|\n[ \t]*\| (?=[^\n]*=>)")]
    private static partial Regex Landmark();
}
