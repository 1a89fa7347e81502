using System.Text.RegularExpressions;

namespace LeanPolish.Replay;

/// <summary>The words that let a text run its own code, for where the worker's parser cannot be asked.</summary>
internal static partial class OwnCode
{
    private const string Commands = @"run_(tac|cmd|meta|elab|conv)|by_elab|#eval|#guard|eval%";

    private const string Definitions =
        @"\b(builtin_)?(elab|elab_rules|macro|macro_rules|d?simproc(_decl)?|unsafe|implemented_by|extern|initialize)\b";

    // Any library can add an attribute that registers a function to be run, so it is the harmless ones that are named.
    private const string Harmless =
        "local|scoped|simp|high|low|ext|refl|symm|trans|congr|gcongr|grind|norm_cast|push_cast|bound|instance|"
        + "reducible|irreducible|semireducible|inline|expose|match_pattern|elab_as_elim|simps";

    private const string Attributes = $@"(@|\battribute\s*)\[(?>([\s\d,=_←→↓↑-]|({Harmless})\b)*)(?!\])";

    public static bool IsIn(string text) => Words().IsMatch(text);

    public static bool IsAdded(string before, string after) => Words().Count(after) > Words().Count(before);

    [GeneratedRegex($"{Commands}|{Definitions}|{Attributes}")]
    private static partial Regex Words();
}
