using System.Runtime.CompilerServices;

namespace LeanPolish.Core;

/// <summary>
/// Lends each statement the nodes of the one before. They would be half of all that an audit allocates.
/// </summary>
internal sealed class TermPool
{
    private Term[] nodes = [];
    private int used;

    /// <summary>No term that was made so far may be used after this.</summary>
    public void TakeBack() => used = 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Term Make(TermKind kind, ulong label, Term? left = null, Term? right = null)
    {
        if (used == nodes.Length)
        {
            Grow();
        }

        var node = nodes[used++];
        node.Overwrite(kind, label, left, right);
        return node;
    }

    private void Grow()
    {
        Array.Resize(ref nodes, 2 * (used + 4));
        for (var at = used; at < nodes.Length; at++)
        {
            nodes[at] = new(TermKind.Numeral, 0);
        }
    }
}
