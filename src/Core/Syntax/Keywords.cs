using System.Collections.Frozen;

namespace LeanPolish.Core;

/// <summary>
/// The words that tell where a command starts. Libraries add commands, so no list of them is complete.
/// </summary>
internal static class Keywords
{
    private static readonly Words Commands = new(
        """
        theorem lemma example def abbrev instance axiom opaque structure class inductive coinductive mutual
        import open set_option namespace section end variable universe include omit export attribute deriving
        notation notation3 infix infixl infixr prefix postfix syntax macro macro_rules elab elab_rules
        declare_syntax_cat initialize builtin_initialize run_cmd run_elab run_meta simproc dsimproc unif_hint
        irreducible_def grind_pattern seal unseal #check #eval #print #exit #guard #guard_msgs #reduce #align
        """
    );

    private static readonly Words Modifiers = new(
        "private protected public meta noncomputable unsafe partial nonrec local scoped"
    );

    private static readonly Words AlsoInProofs = new("open set_option #check #guard_msgs unseal");

    private static readonly Words Joining = new(
        """
        by fun do from at if then else match with in using calc where deriving extends
        termination_by decreasing_by partial_fixpoint inductive_fixpoint coinductive_fixpoint
        """
    );

    /// <summary>The word, if it is known to start a command.</summary>
    public static string? Command(ReadOnlySpan<char> word) => Commands.Find(word);

    public static bool IsModifier(ReadOnlySpan<char> word) => Modifiers.Find(word) is not null;

    /// <summary>Whether a command's word can also start a tactic or a term.</summary>
    public static bool IsAlsoInProofs(string keyword) => AlsoInProofs.Find(keyword) is not null;

    /// <summary>Whether a word ties the text before it to the text after it, wherever the line breaks.</summary>
    public static bool Joins(ReadOnlySpan<char> word) => Joining.Find(word) is not null;

    private readonly struct Words(string text)
    {
        private readonly FrozenSet<string>.AlternateLookup<ReadOnlySpan<char>> lookup = text.Split([' ', '\n'])
            .ToFrozenSet(StringComparer.Ordinal)
            .GetAlternateLookup<ReadOnlySpan<char>>();

        public string? Find(ReadOnlySpan<char> word) => lookup.TryGetValue(word, out var known) ? known : null;
    }
}
