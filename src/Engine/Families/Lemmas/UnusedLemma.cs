namespace LeanPolish.Engine;

/// <summary>Removes the lemmas that nothing names, and then those that only they named.</summary>
internal sealed class UnusedLemma() : LemmaFamily(SkipFlag.DeadCode)
{
    public override Task<IEnumerable<Proposal>> ProposeAsync(TheoremIndex index)
    {
        var gone = new List<Theorem>();
        bool IsGone(int offset) => gone.Exists(user => user.Command.Span.Contains(new ByteSpan(offset, offset + 1)));
        foreach (var lemma in index.Lemmas.Reverse())
        {
            if (index.MentionsOf(lemma).TrueForAll(IsGone))
            {
                gone.Add(lemma);
            }
        }

        var removals = gone.Select(lemma =>
            index.Propose("unused_lemma", [lemma.Removal(index.Bench.Text)], [lemma.Name], [])
        );
        return Task.FromResult(removals);
    }
}
