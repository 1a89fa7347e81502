namespace LeanPolish.Engine;

/// <summary>A sweep's edits of one proof, each exact against the text that the one before it left.</summary>
/// <param name="Command">The index of the proof's command.</param>
/// <param name="Rewrites">The edits, in order.</param>
internal sealed record EditSequence(int Command, List<Rewrite> Rewrites)
{
    public int Length => Rewrites.Count;

    /// <summary>Layer n holds the nth edit of each sequence, since different proofs are independent.</summary>
    /// <param name="text">The text that the sweeps started from.</param>
    /// <param name="sequences">In the order of the text.</param>
    public static List<Layer> Layers(SourceText text, IReadOnlyList<EditSequence> sequences)
    {
        var layers = new List<Layer>();
        var depth = sequences.Select(sequence => sequence.Length).DefaultIfEmpty().Max();
        for (var level = 0; level < depth; level++)
        {
            var proposals = new List<Proposal>();
            var shift = 0;
            foreach (var sequence in sequences)
            {
                if (level < sequence.Length)
                {
                    proposals.Add(
                        sequence.Rewrites[level].Proposal.Moved(span => new(span.Start + shift, span.End + shift))
                    );
                }

                shift += sequence.Rewrites.Take(level).Sum(rewrite => Edits.Growth(rewrite.Edit));
            }

            layers.Add(new(text, proposals));
            text = layers[^1].Result;
        }

        return layers;
    }

    public static SourceText Apply(SourceText text, IReadOnlyList<EditSequence> sequences) =>
        Layers(text, sequences).LastOrDefault()?.Result ?? text;

    public EditSequence Prefix(int length) => this with { Rewrites = Rewrites[..length] };

    /// <summary>Makes one of its last edits, which has the family <c>joined</c> if they are several.</summary>
    /// <param name="first">The index of the first of them.</param>
    /// <param name="text">The text that the sweep started from.</param>
    public EditSequence JoinedFrom(int first, SourceText text)
    {
        var before = Apply(text, [Prefix(first)]);
        var joined = Rewrites[first..].Aggregate((all, next) => all.Then(next, before.Splice(all.Edit), "joined"));
        return this with { Rewrites = [.. Rewrites[..first], joined] };
    }
}
