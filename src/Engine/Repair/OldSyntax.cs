using System.Text;
using System.Text.RegularExpressions;

namespace LeanPolish.Engine;

/// <summary>Mends of text that Lean no longer reads. They need no proof state, and a parse error leaves none.</summary>
internal static partial class OldSyntax
{
    // Unlike a lemma, a tactic that is gone leaves nothing in the environment to find its successor by.
    private static readonly Dictionary<string, string> Tactics = new()
    {
        ["simp_arith"] = "simp +arith +decide",
        ["simp_all_arith"] = "simp_all +arith +decide",
        ["by_contra'"] = "by_contra!",
        ["decide!"] = "decide +kernel",
    };

    public static bool IsParseError(Problem error) => ParseError().IsMatch(error.Message);

    /// <returns>Null if the first error is not one of syntax.</returns>
    public static Mend? MendOf(SourceText text, WrittenDeclaration declaration, IReadOnlyList<Problem> errors)
    {
        var unread = errors.FirstOrDefault(IsParseError);
        var respelt = Respelling.Of(declaration.Text);
        if (unread is not null && respelt != declaration.Text)
        {
            return new(new(declaration.Span, respelt), Mend.Respelt);
        }

        var inProof = errors.Where(error =>
            error.Offset > declaration.ValueStart && error.Offset <= declaration.Span.End
        );
        var outdated = inProof
            .Select(error => WordAt(text, error.Offset))
            .Where(word => Tactics.ContainsKey(text.Slice(word)));
        if (outdated.Take(1).ToList() is [var tactic])
        {
            return new(new(tactic, Tactics[text.Slice(tactic)]), Mend.Respelt);
        }

        return unread is not null && inProof.Contains(unread) ? WithoutUnreadStep(text, declaration, unread) : null;
    }

    /// <summary>The step that does not parse goes, with the lines that are indented below it.</summary>
    private static Mend? WithoutUnreadStep(SourceText text, WrittenDeclaration declaration, Problem error)
    {
        var line = text.LineAt(error.Offset);
        var isTactic = error.Message.StartsWith("unknown tactic", StringComparison.Ordinal);
        var margin = Encoding.UTF8.GetByteCount(Margin().Match(text.Slice(line)).Value);
        var start = isTactic ? WordAt(text, error.Offset).Start : line.Start + margin;
        if (start <= declaration.ValueStart || start >= declaration.Span.End)
        {
            return null;
        }

        var lines = text.Slice(new(start, declaration.Span.End)).Split('\n');
        var column = text.ColumnOf(start);
        var below = lines.Skip(1).TakeWhile(next => next.Length - next.TrimStart(' ').Length > column);
        var step = string.Join('\n', below.Prepend(lines[0])).TrimEnd();
        return step == Mend.Probe
            ? null
            : Mend.Preparing(new(start, start + Encoding.UTF8.GetByteCount(step)), Mend.Probe);
    }

    /// <summary>Lean reports an unknown tactic one character into its name.</summary>
    private static ByteSpan WordAt(SourceText text, int offset)
    {
        static bool IsInWord(byte letter) => letter < 128 && Identifiers.IsPart((char)letter);

        var (start, end) = (offset, offset);
        while (start > 0 && IsInWord(text.Bytes[start - 1]))
        {
            start--;
        }

        while (end < text.Length && IsInWord(text.Bytes[end]))
        {
            end++;
        }

        return new(start, end);
    }

    [GeneratedRegex(@"\A(unexpected (token|identifier|end of input)|expected (token|')|unknown tactic)")]
    private static partial Regex ParseError();

    [GeneratedRegex(@"\A *((·|<;>) +)*")]
    private static partial Regex Margin();
}
