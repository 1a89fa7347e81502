using System.Text;
using System.Text.RegularExpressions;

namespace LeanPolish.Engine;

/// <summary>The line breaks that a term needed before it was shortened, in places where Lean ignores them.</summary>
internal static partial class NeedlessBreaks
{
    private const string Gap = @"(?<gap>\r?\n +)";
    private const string AfterOpenEnd = $@" *_ [=≤<≥>⊆]{Gap}\S";
    private const string InShortBy = $@".*(\(|, )by{Gap}[^\s(⟨·][^(⟨\n]*[)⟩]";
    private const string BeforeBracket = $@".*[^\s,]{Gap}[\])⟩]";
    private const string BeforeHole = $@".*\S{Gap}_([\]),]| [_(\w])(?!.*:=)";

    /// <summary>Edits that join such lines of a proof, if they then fit and the input does not have them so.</summary>
    public static IEnumerable<Edit> In(ByteSpan proof, SourceText text, SourceText input, int lineWidth)
    {
        var written = text.Slice(proof);
        var code = Comments.Blank(written);
        bool IsCode(Match lines) =>
            code.AsSpan(lines.Index).StartsWith(lines.Value) && !code[..lines.Index].Contains('"');
        bool IsNew(Match lines) => !input.Text.Contains(lines.Value, StringComparison.Ordinal);

        return TwoLines()
            .Matches(written)
            .Where(lines => IsCode(lines) && IsNew(lines) && !lines.Value.Contains('"'))
            .Select(lines => Closing(lines.Groups["gap"], written, proof.Start))
            .Where(edit =>
                Style.KeepsLayout(text, edit, lineWidth) && !Indentation.HoldsColumn(text, edit.Span.End - 1)
            );
    }

    private static Edit Closing(Group gap, string proof, int offset)
    {
        var start = offset + Encoding.UTF8.GetByteCount(proof.AsSpan(0, gap.Index));
        return new(new(start, start + gap.Length), proof[gap.Index + gap.Length] is ']' or ')' or '⟩' ? "" : " ");
    }

    [GeneratedRegex($"^({AfterOpenEnd}|{InShortBy}|{BeforeBracket}|{BeforeHole}).*", RegexOptions.Multiline)]
    private static partial Regex TwoLines();
}
