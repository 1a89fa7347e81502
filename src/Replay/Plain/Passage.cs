using System.Text.RegularExpressions;

namespace LeanPolish.Replay;

/// <summary>A declaration, or a stretch of other commands, as far as can be told without Lean's parser.</summary>
/// <param name="Text">All of it, with comments blanked.</param>
/// <param name="Keyword">Such as <c>theorem</c>; empty if it declares nothing.</param>
/// <param name="Name">The full name. One is made up for an example or an unnamed instance.</param>
/// <param name="Modifiers">What precedes the keyword.</param>
internal sealed partial record Passage(string Text, string Keyword, string Name, string Modifiers)
{
    public bool IsDeclaration => Keyword != "";

    public bool IsTheorem => Keyword is "theorem" or "lemma";

    public bool IsPrivate => Modifiers.Split([' ', '\n', '\r', ']']).Contains("private");

    /// <summary>Whether <c>#print</c> shows all that the user wrote of it, auxiliary constants aside.</summary>
    public bool IsPlainDefinition =>
        Keyword is "def" or "abbrev" or "instance" or "example"
        && !Modifiers.Contains("partial", StringComparison.Ordinal);

    /// <summary>Whether it may hold a further command, or run code, either of which could mislead the probes.</summary>
    public bool ReachesOut
    {
        get
        {
            var own = Text[Math.Min(Modifiers.Length, Text.Length)..];
            return CommandWord().IsMatch(own) || OwnCode.IsIn(own);
        }
    }

    [GeneratedRegex(
        @"#(exit|print|check)|(?<![\w.'])(set_option|syntax|notation\d*|infix[lr]?|prefix|postfix|attribute|variable|"
            + @"include|omit|export|open|namespace|section|end|mutual|deriving|unif_hint|alias|irreducible_def|"
            + @"declare_syntax_cat|binder_predicate|seal|unseal|universe)(?![\w'])"
    )]
    private static partial Regex CommandWord();
}
