namespace LeanPolish.Engine;

/// <summary>Removes a lemma that states what an earlier theorem does, and cites that one in its place.</summary>
internal sealed class MergeLemmas : LemmaFamily
{
    public override Task<IEnumerable<Proposal>> ProposeAsync(TheoremIndex index)
    {
        var firstOfShape = index
            .Theorems.Where(theorem => theorem.Declared.Axioms is [])
            .ToLookup(theorem => theorem.Declared.Shape);
        var merges =
            from lemma in index.Lemmas
            let twin = firstOfShape[lemma.Declared.Shape].FirstOrDefault()
            where twin is not null && twin.Command.Span.Start < lemma.Command.Span.Start
            let calls = index.CallsOf(lemma)
            where calls is not null
            let renamings = calls.Select(call => new Edit(call.Head.Span, NameFrom(lemma, twin)))
            select index.Propose("merge_lemmas", [lemma.Removal(index.Bench.Text), .. renamings], [lemma.Name], []);
        return Task.FromResult(merges);
    }

    private static string NameFrom(Theorem lemma, Theorem twin)
    {
        var shareNamespace = lemma.Name[..^lemma.ShortName.Length] == twin.Name[..^twin.ShortName.Length];
        return shareNamespace ? twin.ShortName : twin.Name;
    }
}
