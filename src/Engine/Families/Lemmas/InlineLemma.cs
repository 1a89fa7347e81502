namespace LeanPolish.Engine;

/// <summary>Puts a lemma's proof in place of its calls, if it has one call or only calls another lemma.</summary>
internal sealed class InlineLemma : LemmaFamily
{
    public override bool MovesProofs => true;

    public override async Task<IEnumerable<Proposal>> ProposeAsync(TheoremIndex index)
    {
        var bench = index.Bench;
        var proposals = new List<Proposal>();
        foreach (var lemma in index.Lemmas.Where(lemma => lemma is { Value: not null, Declared.Axioms: [] }))
        {
            var calls = index.CallsOf(lemma) ?? [];
            var edits = calls.ConvertAll(call => Forwarded(call, lemma, bench.Text));
            if (calls is [{ IsByPosition: true } only] && only.Arguments.Count == lemma.Parameters.Count)
            {
                edits = [InPlaceOf(only, lemma, bench.Text)];
            }

            var mayHold = edits is not [] && edits.TrueForAll(edit => edit is { } one && bench.Allows(bench.Text, one));
            if (mayHold && !await calls.Zip(edits).AnyAsync(FailsAsync))
            {
                Edit[] all = [lemma.Removal(bench.Text), .. edits.OfType<Edit>()];
                proposals.Add(index.Propose("inline_lemma", all, [lemma.Name], []));
            }
        }

        return proposals;

        async Task<bool> FailsAsync((Call Call, Edit? Edit) at)
        {
            var outcome = await LocalCheck.RunAsync(bench, new Draft(bench.Text), at.Call.Whole, at.Edit!.Value);
            return !outcome.Succeeded;
        }
    }

    /// <summary>The call of the other lemma, if this one only calls another; or else null.</summary>
    private static Edit? Forwarded(Call call, Theorem lemma, SourceText text)
    {
        var proof = lemma.Value is { IsBy: true, Body.Children: [{ Name: "exact", Children: [var term] }] }
            ? term
            : lemma.Value!;
        if (proof is not ({ Kind: "ident" } or { Name: "app", HoldsSequence: false }) || !call.IsByPosition)
        {
            return null;
        }

        var words = proof.Children.DefaultIfEmpty(proof).Select(text.Flat).ToList();
        if (words.Skip(1).SequenceEqual(lemma.Parameters.Select(text.Flat)))
        {
            return new(call.Head.Span, words[0]);
        }

        var isComplete = call.Arguments.Count == lemma.Parameters.Count && call.Arguments is not [];
        return isComplete
            ? new(call.Whole.Span, Identifiers.ReplaceAll(text.Flat(proof), Given(call, lemma, text)))
            : null;
    }

    private static List<(string Name, string Value)> Given(Call call, Theorem lemma, SourceText text) =>
        [.. lemma.Parameters.Select(text.Flat).Zip(call.Arguments.Select(text.Flat))];

    private static Edit InPlaceOf(Call call, Theorem lemma, SourceText text)
    {
        var arguments = Given(call, lemma, text).FindAll(pair => pair.Value != "_");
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
        var assignment = fact.AssignmentIn(text);
        return new(fact.Value.Span with { Start = assignment }, $": {statement} := {proof}");
    }
}
