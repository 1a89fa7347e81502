namespace LeanPolish.Engine;

/// <summary>A lemma that goes before the first of some facts, and proves them all.</summary>
/// <param name="Text">The text that holds the facts.</param>
/// <param name="Name">The lemma's name.</param>
/// <param name="Members">The facts, earliest first.</param>
/// <param name="General">Their anti-unifier. Each of its holes is a parameter.</param>
internal sealed record LocalLemma(SourceText Text, string Name, IReadOnlyList<Fact> Members, Generalization General)
{
    public Fact First => Members[0];

    /// <summary>The ways of writing it that save bytes, the best first.</summary>
    public List<Proposal> Merges()
    {
        string[] proofs = General.Proof is null ? [WordedProof()] : [WordedProof(), General.Proof];
        var saving = proofs.Select(MergeWith).Where(merge => merge.BytesSaved > 0);
        return [.. saving.OrderByDescending(merge => merge.BytesSaved)];
    }

    /// <summary>The first member's own words are usually far shorter than the printed term.</summary>
    private string WordedProof()
    {
        var proof = Text.Slice(First.Value.Span);
        foreach (var hole in General.Holes.OrderByDescending(hole => hole.Values[0].Length))
        {
            proof = Identifiers.Replace(proof, hole.Values[0], hole.Name);
        }

        return proof;
    }

    private Proposal MergeWith(string proof)
    {
        var (flavour, kind) = General.Proof is null ? ("text", "L2_antiun_text_lemma") : ("lemma", "L2_antiun_lemma");
        var definition = new Change(Definition(proof), RowTypes.L2Replacement, $"{kind}_def");
        var calls = Enumerable
            .Range(0, Members.Count)
            .Select(member => new Change(Call(member), RowTypes.L2Replacement, kind));
        return new Proposal("fact_generalization", [definition, .. calls], $"L2_arity{General.Holes.Count}_{flavour}")
        {
            Needs = [.. First.Run.Summary.Uses],
        };
    }

    private Edit Definition(string proof)
    {
        var lineStart = Text.LineAt(First.Step.Span.Start).Start;
        var indent = Text.Slice(new ByteSpan(lineStart, First.Step.Span.Start));
        var binders = string.Join(' ', General.Holes.Select(hole => $"({hole.Name} : {hole.Type})"));
        var line = $"{indent}have {Name} {binders} : {General.Statement} := {proof}{Text.NewLine}";
        return new Edit(new ByteSpan(lineStart, lineStart), line);
    }

    private Edit Call(int member)
    {
        var arguments = General.Holes.Select(hole => Identifiers.AsArgument(hole.Values[member]));
        return new Edit(Members[member].Value.Span, string.Join(' ', arguments.Prepend(Name)));
    }
}
