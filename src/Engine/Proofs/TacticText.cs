namespace LeanPolish.Engine;

/// <summary>A tactic's text without comments, layout, bullet or <c>by</c>.</summary>
internal sealed record TacticText(string Code, string Head, bool IsMultiStep)
{
    /// <param name="text">The text as it is written.</param>
    /// <param name="column">The column at which it starts.</param>
    public static TacticText Of(string text, int column)
    {
        var code = new string(' ', column) + Comments.Blank(text);
        var tactic = code.TrimStart();
        if (tactic.StartsWith('·'))
        {
            tactic = tactic[1..].TrimStart();
        }

        if (Identifiers.Head(tactic) == "by")
        {
            tactic = tactic["by".Length..].TrimStart();
        }

        var before = code[..^tactic.Length];
        var ownColumn = before.Length - before.LastIndexOf('\n') - 1;
        return new(Identifiers.Flatten(tactic), Identifiers.Head(tactic), HasSecondStep(tactic, ownColumn));
    }

    /// <summary>
    /// A <c>;</c> counts only between the tactic and the next, not inside brackets or a nested proof.
    /// </summary>
    private static bool HasSecondStep(string code, int column)
    {
        var depth = 0;
        var nested = false;
        for (var at = 0; at < code.Length; at++)
        {
            depth += code[at] switch
            {
                '(' or '[' or '{' or '⟨' => 1,
                ')' or ']' or '}' or '⟩' => -1,
                _ => 0,
            };
            if (depth > 0)
            {
                continue;
            }

            nested |= OpensProof(code.AsSpan(at));
            var separates = code[at] switch
            {
                ';' => !nested,
                '\n' => StartsStep(code.AsSpan(at + 1), column),
                _ => false,
            };
            if (separates)
            {
                return true;
            }
        }

        return false;
    }

    private static bool OpensProof(ReadOnlySpan<char> code) =>
        code.StartsWith("=>") || (code.StartsWith(" by") && (code.Length == 3 || !Identifiers.IsPart(code[3])));

    /// <summary>A line that is indented further, or holds a case or a <c>calc</c> step, continues the tactic.</summary>
    private static bool StartsStep(ReadOnlySpan<char> line, int column)
    {
        var indent = line.IndexOfAnyExcept(' ');
        return indent >= 0 && indent <= column && line[indent] is not ('\n' or '\r' or '|' or '_');
    }
}
