namespace LeanPolish.Engine;

/// <summary>Puts the proof of a lemma that is called once in place of the call, and removes the lemma.</summary>
internal sealed class InlineLemma : LemmaFamily
{
    public override bool MovesProofs => true;

    public override async Task<IEnumerable<Proposal>> ProposeAsync(TheoremIndex index)
    {
        var bench = index.Bench;
        var proposals = new List<Proposal>();
        foreach (var lemma in index.Lemmas.Where(lemma => lemma is { Value: not null, Declared.Axioms: [] }))
        {
            var calls = index.CallsOf(lemma);
            if (calls is not [{ IsByPosition: true } call] || call.Arguments.Count != lemma.Parameters.Count)
            {
                continue;
            }

            var edit = InPlaceOf(call, lemma, bench.Text);
            var outcome = await LocalCheck.RunAsync(bench, new Draft(bench.Text), call.Whole, edit);
            if (outcome.Succeeded)
            {
                proposals.Add(index.Propose("inline_lemma", [lemma.Removal(bench.Text), edit], [lemma.Name], []));
            }
        }

        return proposals;
    }

    private static Edit InPlaceOf(Call call, Theorem lemma, SourceText text)
    {
        var arguments = lemma
            .Parameters.Zip(call.Arguments, (parameter, argument) =>
                (Name: text.Slice(parameter.Span), Value: text.Flat(argument))
            )
            .Where(pair => pair.Value != "_")
            .ToList();
        string Instantiated(string piece) => Identifiers.ReplaceAll(piece, arguments);

        var term = call.Whole;
        var block = lemma.Value is { IsBy: true, Body: { } body } ? body.Span : (ByteSpan?)null;
        if (block is not null && term.Parent is { Name: "exact", IsStep: true } step)
        {
            return new(step.Span, Instantiated(Indentation.Moved(text, block.Value, text.ColumnOf(step.Span.Start))));
        }

        var owner = term.Ancestors().FirstOrDefault(outer => outer.IsStep) ?? term.Command;
        var proof = Instantiated(ProofBelow(owner, lemma.Value!, block, text));
        var statement = Instantiated(text.Flat(lemma.Statement));
        return Fact.Of(owner) switch
        {
            { Type: null } fact when fact.Value == term => Typed(fact, statement, proof, text),
            { } fact when fact.Value == term => new(term.Span, proof),
            _ when term.Parent!.Name == "declValSimple" => new(term.Span, proof),
            _ when term.Parent.Name is "anonymousCtor" or "exact" => new(term.Span, proof),
            _ => new(term.Span, $"({proof} : {statement})"),
        };
    }

    /// <summary>The proof as a term, with any further lines indented below the step or command that holds it.</summary>
    private static string ProofBelow(SyntaxNode owner, SyntaxNode value, ByteSpan? block, SourceText text)
    {
        var column = text.ColumnOf(owner.Span.Start) + Indentation.Hanging;
        var moved = Indentation.Moved(text, block ?? value.Span, column);
        var lead = moved.Contains('\n') ? text.NewLine + new string(' ', column) : " ";
        return block is null ? (lead + moved).TrimStart(' ') : $"by{lead}{moved}";
    }

    /// <summary>A call shows its own type, and a proof may not.</summary>
    private static Edit Typed(Fact fact, string statement, string proof, SourceText text)
    {
        var assignment = text.Bytes[..fact.Value.Span.Start].LastIndexOf(":="u8);
        return new(fact.Value.Span with { Start = assignment }, $": {statement} := {proof}");
    }
}
