using System.Text.RegularExpressions;

namespace LeanPolish.Core;

/// <summary>Puts a header, a statement and a proof together as one Lean text.</summary>
internal static partial class ProofAssembly
{
    /// <summary>The first header with imports goes before a text that has none; failing that, the first that has anything.</summary>
    public static string HeaderFor(string text, string own, string otherwise)
    {
        if (HasImports(text))
        {
            return "";
        }

        return HasImports(own) ? Line(own) : Line(otherwise) + Line(own);
    }

    /// <summary>The imports, options and opened namespaces with which a text starts.</summary>
    public static string PreambleOf(string text) => Preamble().Match(text).Value;

    /// <summary>Whether an answer goes on from its statement, and is not a text of its own.</summary>
    public static bool IsContinuation(string answer)
    {
        var code = Prefixes().Replace(Comments.Blank(answer), "");
        var startsAsProof = Lead().Match(code).Length > 0 || Tactic().IsMatch(code);
        return startsAsProof || !(LeanOutline.StartsWithCommand(code) || Declares(answer));
    }

    /// <summary>The Lean texts that an answer to a statement may stand for, the likeliest first.</summary>
    /// <param name="statement">Ends in <c>:= by</c>, <c>:=</c>, either with <c>sorry</c>, or nothing.</param>
    /// <param name="answer">
    /// Declarations; or tactics or a term, with or without <c>:=</c> and <c>by</c> before them.
    /// </param>
    public static IEnumerable<string> Forms(string statement, string answer)
    {
        var joined = IsContinuation(answer) ? Joined(statement, answer) : [];
        return joined is [] || Declares(answer) ? joined.Append(LeanBlock.Whole(answer)) : joined;
    }

    internal static bool Declares(string answer) => LeanOutline.Of(LeanBlock.Whole(answer)).Declarations.Count > 0;

    private static string[] Joined(string statement, string proof)
    {
        var declaration = LeanOutline.Of(statement).Declarations is [.., var last] ? last : null;
        var signature = Ended(statement[..(declaration?.SignatureEnd ?? statement.Length)]);
        var lead = Lead().Match(proof);
        var body = proof[lead.Length..];
        if (lead.Groups["by"].Success)
        {
            return [$"{signature}:= by{body}"];
        }

        var code = Comments.Blank(body);
        if (code.TrimStart().StartsWith("| ", StringComparison.Ordinal))
        {
            return [$"{signature.TrimEnd(' ')}{OnOwnLines(body)}"];
        }

        var (tactics, term) = ($"{signature}:= by{OnOwnLines(body)}", $"{signature}:={OnOwnLines(body)}");
        var statedBy = declaration is not null && Lead().Match(declaration.Value).Groups["by"].Success;
        var isTactics = lead.Length == 0 && !Term().IsMatch(code) && (statedBy || Tactic().IsMatch(code));
        return isTactics ? [tactics, term] : [term, tactics];
    }

    private static bool HasImports(string text) => Lexemes.FirstWord(text) is "import" or "prelude" or "module";

    private static string Line(string text) => text is "" or [.., '\n'] ? text : $"{text}\n";

    /// <summary>A comment at the end of a statement would swallow what is put after it.</summary>
    private static string Ended(string signature)
    {
        var text = signature.TrimEnd();
        var lastLine = text[(text.LastIndexOf('\n') + 1)..];
        return lastLine.Contains("--", StringComparison.Ordinal) ? $"{text}\n  " : $"{text} ";
    }

    private static string OnOwnLines(string body)
    {
        if (body.TrimStart(' ').StartsWith('\n'))
        {
            return body;
        }

        if (body.StartsWith("  ", StringComparison.Ordinal))
        {
            return $"\n{body}";
        }

        // A trimmed cell has lost the margin of its first line only.
        var lines = body.TrimStart().Split('\n');
        var margins = lines
            .Skip(1)
            .Where(line => line.Trim().Length > 0)
            .Select(line => line.Length - line.TrimStart().Length);
        var margin = margins.DefaultIfEmpty(0).Min();
        return margin > 0
            ? $"\n{new string(' ', margin)}{string.Join('\n', lines)}"
            : string.Concat(lines.Select(line => line.Length > 0 ? $"\n  {line}" : "\n"));
    }

    [GeneratedRegex(@"\A(\s*:=)?(\s*(?<by>by)(?![\w'.]))?")]
    private static partial Regex Lead();

    // These may stand before a tactic as well as before a command.
    [GeneratedRegex(@"\A(\s*(open|set_option) [^\n]*? in(?=\s))*")]
    private static partial Regex Prefixes();

    [GeneratedRegex(@"\A[\s(]*(fun\b|[λ⟨@]|\w+\.\w)")]
    private static partial Regex Term();

    [GeneratedRegex(@"\A(\s*(import|open|set_option) [^\n]*(?<! in)\n)*")]
    private static partial Regex Preamble();

    [GeneratedRegex(
        @"\A\s*(aesop|all_goals|apply|assumption|by_cases|by_contra|cases|classical|constructor|contrapose|decide|dsimp|exact|exact_mod_cast|exfalso|ext|field_simp|first|gcongr|grind|have|induction|interval_cases|intros?|linarith|linear_combination|native_decide|nlinarith|norm_cast|norm_num|obtain|omega|positivity|push_neg|rcases|refine|repeat|revert|ring|ring_nf|rintro|rw|rwa|set|simp|simp_all|simp_rw|simpa|specialize|subst|tauto|try|unfold|use)(?![\w.])"
    )]
    private static partial Regex Tactic();
}
