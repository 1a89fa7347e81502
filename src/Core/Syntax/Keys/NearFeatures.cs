using System.Runtime.CompilerServices;

namespace LeanPolish.Core;

/// <summary>
/// The bag of small pieces by which statements are near: each name and numeral, each operator alone and with the head
/// of each operand, and each subterm but propositions. Variables are all alike and namespaces are left off. A changed
/// answer, cast or ascription so changes one piece, however short the statement is.
/// </summary>
internal sealed class NearFeatures
{
    private uint[] features = new uint[256];
    private int count;

    public Span<uint> Pieces => features.AsSpan(0, count);

    public void Clear() => count = 0;

    public void Add(Term statement) => Visit(statement);

    /// <summary>
    /// For a text that was not parsed: its runs of three tokens, with short names taken for variables.
    /// </summary>
    public void Add(ReadOnlySpan<Token> tokens)
    {
        var (first, second) = (0UL, 0UL);
        foreach (ref readonly var token in tokens)
        {
            var third = token is { Kind: TokenKind.Name, Length: <= 2 } ? 1 : token.Hash;
            Add(Hash64.Of(first, second, third));
            (first, second) = (second, third);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (ulong Head, ulong Shape) Visit(Term term)
    {
        if (term.Left is not null)
        {
            return VisitBranch(term);
        }

        // Every variable has the same label.
        var name = term is Constant constant ? constant.Stem : term.Label;
        Add(name, counts: term.Kind != TermKind.Variable);
        return (term.Kind == TermKind.Numeral ? 2 : name, name);
    }

    private (ulong Head, ulong Shape) VisitBranch(Term term)
    {
        switch (term.Kind)
        {
            case TermKind.Ascription:
            case TermKind.Operation when term.Label == Terms.CastLabel:
                Add(term.Right?.Label ?? term.Label);
                return Visit(term.Left!);
            case TermKind.Pi or TermKind.Function:
                // Leaving binders out of the shape lets a hypothesis or a type be added at the cost of its own pieces.
                if (term.Left != Term.Hole)
                {
                    Visit(term.Left!);
                }

                return Visit(term.Right!);
        }

        var left = Visit(term.Left!);
        var right = term.Right is null ? default : Visit(term.Right);
        var shape = Hash64.Of(term.Label, left.Shape, right.Shape);
        Add(Hash64.Of(term.Label + 1, left.Head));
        Add(Hash64.Of(term.Label + 2, right.Head));
        Add(shape, counts: !term.IsProposition);
        Add(term.Label, counts: term.Kind == TermKind.Operation);
        return (term.Kind == TermKind.Application ? left.Head : term.Label, shape);
    }

    /// <summary>Writing a piece that does not count is quicker than a branch that cannot be predicted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(ulong feature, bool counts = true)
    {
        if (count == features.Length)
        {
            Array.Resize(ref features, 2 * count);
        }

        features[count] = (uint)(feature ^ (feature >> 32));
        count += counts ? 1 : 0;
    }
}
