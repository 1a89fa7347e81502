namespace LeanPolish.Engine;

/// <summary>Takes from a lemma the hypotheses that its proof does not use, and from its calls their proofs.</summary>
internal sealed class DropHypotheses : LemmaFamily
{
    public override bool ChangesStatements => true;

    public override async Task<IEnumerable<Proposal>> ProposeAsync(TheoremIndex index)
    {
        var proposals = new List<Proposal>();
        foreach (var lemma in index.Lemmas.Where(lemma => lemma.Declared.Axioms is []))
        {
            var calls = index.CallsOf(lemma);
            if (calls is null || !calls.TrueForAll(call => call.IsByPosition))
            {
                continue;
            }

            var given = calls.Select(call => call.Arguments.Count).DefaultIfEmpty().Min();
            var unused = await UnusedAsync(lemma, given, index.Bench);
            if (unused.Count > 0)
            {
                proposals.Add(
                    index.Propose(
                        "drop_hypotheses",
                        EditsOf(lemma, calls, unused, index.Bench.Text),
                        [lemma.Name],
                        [lemma.Name]
                    )
                );
            }
        }

        return proposals;
    }

    /// <summary>The positions, among the first so many, of unused hypotheses with their own brackets.</summary>
    private static async Task<List<int>> UnusedAsync(Theorem lemma, int given, Workbench bench)
    {
        var text = bench.Text;
        bool IsUnnamed(SyntaxNode parameter) =>
            !Identifiers.Occurs(
                text.Slice(lemma.Command.Span with { Start = parameter.Span.End }),
                text.Slice(parameter.Span)
            );

        var parameters = lemma.Parameters.Take(given).Index();
        var unnamed = parameters
            .Where(entry => entry.Item.Parent!.Children.Count == 2 && IsUnnamed(entry.Item))
            .ToList();
        if (unnamed is [] || lemma.Value is null)
        {
            return [];
        }

        // A term names what it uses.
        if (lemma.Value is not { IsBy: true, Body: { IsBlock: true } block })
        {
            return unnamed.ConvertAll(entry => entry.Index);
        }

        var used = block.Children.SelectMany(step => step.Runs[0].Summary.Uses).ToHashSet();
        var binders = await bench.Document.BindersAsync(block.Children[0].Runs[0].Id, null, bench.Cancel);
        var idle = binders
            .Where(binder => binder.IsProof && !used.Contains(binder.Id))
            .Select(binder => binder.Name)
            .ToHashSet();
        return [.. unnamed.Where(entry => idle.Contains(text.Slice(entry.Item.Span))).Select(entry => entry.Index)];
    }

    private static IEnumerable<Edit> EditsOf(Theorem lemma, List<Call> calls, List<int> unused, SourceText text)
    {
        var binders = unused.Select(position => lemma.Parameters[position].Parent!);
        var arguments = calls.SelectMany(call => unused.Select(position => call.Arguments[position]));
        return binders.Concat(arguments).Select(node => new Edit(Removal.WithBlanksBefore(node.Span, text), ""));
    }
}
