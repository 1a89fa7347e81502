namespace LeanPolish.Core;

/// <summary>
/// The type of a term where it can be read off the statement's own binders. Otherwise it is null, never a guess.
/// </summary>
internal static class EvidentType
{
    private static readonly ulong Power = Hash64.Of("^");
    private static readonly ulong[] Arithmetic = [.. "+ - * / % ^ negative".Split(' ').Select(name => Hash64.Of(name))];

    private static bool IsArithmetic(Term term) => term.Kind == TermKind.Operation && Arithmetic.Contains(term.Label);

    public static Term? Of(Term term) =>
        term switch
        {
            Variable variable => variable.Type == Term.Hole ? null : variable.Type,
            { Kind: TermKind.Ascription } => term.Right,
            { Kind: TermKind.Constant } => KnownNames.TypeOf(term.Label),
            { Kind: TermKind.Application } => Of(term.Left!) is Binding { Kind: TermKind.Pi, Variable: null } arrow
                ? arrow.Right
                : null,
            _ when IsArithmetic(term) => OfArithmetic(term),
            _ => null,
        };

    /// <summary>The label of <c>Finset</c> for a term of type <c>Finset ℕ</c>; 0 if it is not evident.</summary>
    public static ulong HeadOf(Term term)
    {
        var type = Of(term);
        while (type is { Kind: TermKind.Application })
        {
            type = type.Left;
        }

        return type is Constant ? type.Label : 0;
    }

    private static Term? OfArithmetic(Term term)
    {
        if (term.Right is null || term.Label == Power || term.Right.Kind == TermKind.Numeral)
        {
            return Of(term.Left!);
        }

        var right = Of(term.Right);
        return term.Left!.Kind == TermKind.Numeral || right?.IsSameAs(Of(term.Left)) == true ? right : null;
    }
}
