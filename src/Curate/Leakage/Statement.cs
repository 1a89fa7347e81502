using LeanPolish.Core;

namespace LeanPolish.Curate;

/// <summary>What a theorem claims, read from source text without Lean.</summary>
/// <param name="Line">The line of its keyword.</param>
/// <param name="Text">Its source, from the keyword to the proof.</param>
/// <param name="Goal">The same as a goal state, one variable a line, so that it can be renamed like one.</param>
internal sealed record Statement(int Line, string Text, string Goal)
{
    public static IEnumerable<Statement> In(string source) =>
        from theorem in LeanOutline.Of(source).Declarations
        where theorem.IsTheorem
        let goal = AsGoal(GoalLexer.Split(Comments.Blank(theorem.Signature.ToString())))
        where goal is not null
        select new Statement(theorem.Line, GoalHash.Normalize(Comments.Blank(theorem.Statement)), goal);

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
}
