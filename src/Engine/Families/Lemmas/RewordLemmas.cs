using System.Text;

namespace LeanPolish.Engine;

/// <summary>Writes a lemma's statement in fewer tokens, as long as Lean reads the same statement from it.</summary>
internal sealed class RewordLemmas : LemmaFamily
{
    public override bool IsOneEdit => true;

    public override async Task<IEnumerable<Proposal>> ProposeAsync(TheoremIndex index)
    {
        var bench = index.Bench;
        var price = new Price(Tuning.Price.ForStatements, bench.Budget, new());
        var proposals = new List<Proposal>();
        foreach (var lemma in index.Lemmas.Where(lemma => lemma.Declared.Axioms is []))
        {
            var edit = new Edit(lemma.Signature.Span, await RewordedAsync(lemma, price, bench));
            proposals.Add(index.Propose("reword_lemma", [edit], [lemma.Name], [lemma.Name]));
        }

        return proposals;
    }

    /// <summary>The statement is tried as that of a fact, at the first step of its own proof.</summary>
    private static async Task<string> RewordedAsync(Theorem lemma, Price price, Workbench bench)
    {
        var signature = lemma.Signature;
        var draft = new Draft(bench.Text);
        var step = lemma.Proof.Walk().FirstOrDefault(node => node is { IsStep: true, Runs: [_] });
        if (step is not null)
        {
            string AsFact(Edit[] parts) => $"have this {draft.Text.Slice(draft.Now(signature), parts)} := sorry";
            var search = new RewordingSearch(
                draft,
                price,
                (parts, heartbeats) => bench.SketchAsync(step, AsFact(parts), heartbeats),
                MakeAsync
            );
            await search.RunAsync([
                .. Rewording.OfTermsIn(signature, bench.Text, await bench.SortsAsync(signature)),
                .. ShorterNames(signature, bench.Text),
            ]);
        }

        return draft.TextOf(signature);

        Task<bool> MakeAsync(Edit[] parts, long growth)
        {
            // A block that starts on the statement's last line has to keep its column.
            var movesBlock = parts.Any(part => Indentation.HoldsColumn(draft.Text, part.Span.Start));
            if (!movesBlock)
            {
                draft.Apply(parts, block: null);
            }

            return Task.FromResult(!movesBlock);
        }
    }

    private static IEnumerable<Rewording> ShorterNames(SyntaxNode signature, SourceText text) =>
        from name in signature.OwnNodes()
        where name.Kind == "ident" && new Mention(text.Slice(name.Span), name.Span.Start).IsQualified
        from space in Identifiers.Namespaces(text.Slice(name.Span)).Reverse()
        let prefix = name.Span with
        {
            End = name.Span.Start + Encoding.UTF8.GetByteCount($"{space}."),
        }
        select Rewording.Deleting($"without {space}", prefix);
}
