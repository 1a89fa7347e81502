using System.Text;
using LeanPolish.Core;

namespace LeanPolish.Engine;

/// <summary>The edits that a sweep made of one proof, each exact against the text that the one before it left.</summary>
/// <param name="Command">The index of the proof's command.</param>
/// <param name="Rewrites">The edits, in order.</param>
internal sealed record Chain(int Command, List<Rewrite> Rewrites)
{
    public int Length => Rewrites.Count;

    /// <summary>Layer n holds the nth edit of every chain, since edits of different proofs do not depend on each other.</summary>
    /// <param name="text">The text that the sweeps started from.</param>
    /// <param name="chains">In the order of the text.</param>
    public static List<Layer> Layers(SourceText text, IReadOnlyList<Chain> chains)
    {
        var layers = new List<Layer>();
        var depth = chains.Select(chain => chain.Length).DefaultIfEmpty().Max();
        for (var level = 0; level < depth; level++)
        {
            var proposals = new List<Proposal>();
            var shift = 0;
            foreach (var chain in chains)
            {
                if (level < chain.Length)
                {
                    proposals.Add(Shifted(chain.Rewrites[level].Proposal, shift));
                }

                shift += chain.Rewrites.Take(level).Sum(rewrite => Growth(rewrite.Edit));
            }

            layers.Add(new(text, proposals));
            text = layers[^1].Result;
        }

        return layers;
    }

    public static SourceText Apply(SourceText text, IReadOnlyList<Chain> chains) =>
        Layers(text, chains).LastOrDefault()?.Result ?? text;

    public Chain Prefix(int length) => this with { Rewrites = Rewrites[..length] };

    /// <summary>The bytes that an edit adds.</summary>
    public static int Growth(Edit edit) => Encoding.UTF8.GetByteCount(edit.Replacement) - edit.Span.Length;

    private static Proposal Shifted(Proposal proposal, int shift)
    {
        var change = proposal.Changes[0];
        var span = new ByteSpan(change.Edit.Span.Start + shift, change.Edit.Span.End + shift);
        return proposal with { Changes = [change with { Edit = change.Edit with { Span = span } }] };
    }
}
