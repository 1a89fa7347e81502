namespace LeanPolish.Engine;

/// <summary>Makes one private lemma of a fact or a block that several proofs repeat, and calls it in each.</summary>
internal sealed class LiftLemma : LemmaFamily
{
    public override bool ChangesStatements => true;

    public override async Task<IEnumerable<Proposal>> ProposeAsync(TheoremIndex index)
    {
        var bench = index.Bench;
        var text = bench.Text;
        var blocks = index
            .Theorems.Where(theorem => theorem.Declared.Axioms is [])
            .SelectMany(theorem => theorem.Proof.Walk())
            .Where(node =>
                node.IsBlock
                && node.Children[0].Runs[0].Summary.GoalsBefore == 1
                && LengthOf(node, text) >= Tuning.Edits.LeastTokensToLift
            );
        var repeated = blocks
            .GroupBy(block => StatedBy(block, text) ?? text.Flat(block))
            .Where(group => group.Select(block => block.Command).Distinct().Count() > 1)
            .OrderByDescending(group => group.Sum(block => LengthOf(block, text)));

        var names = Identifiers.Unused("shared_", text.Text);
        var proposals = new List<Proposal>();
        foreach (var group in repeated)
        {
            var name = names.ElementAt(proposals.Count);
            var edits = await LiftAsync([.. group], name, bench);
            if (edits.Count > 0)
            {
                proposals.Add(index.Propose("lift_lemma", edits, [], [name]));
            }
        }

        return proposals;
    }

    /// <summary>The lemma gets the shortest of the proofs. There are no edits unless two blocks can call it.</summary>
    private static async Task<List<Edit>> LiftAsync(List<SyntaxNode> blocks, string name, Workbench bench)
    {
        var text = bench.Text;
        var model = blocks.MinBy(block => LengthOf(block, text))!;
        var goal = await GoalOfAsync(model, bench);
        var statement = StatedBy(model, text) ?? goal;
        var needed = await NeededAsync(model, statement, bench);
        if (needed.Any(binder => binder.HasValue || (binder.Name == "" && !binder.IsInstance)))
        {
            return [];
        }

        var calls = new List<(SyntaxNode Block, string Call)>();
        foreach (var block in blocks)
        {
            var arguments =
                await GoalOfAsync(block, bench) == goal ? ArgumentsFor(needed, await AllAsync(block, bench)) : null;
            var isInsideAnother = calls.Exists(outer => outer.Block.Span.Contains(block.Span));
            if (arguments is not null && !isInsideAnother)
            {
                calls.Add((block, string.Join(' ', ["exact", name, .. arguments])));
            }
        }

        if (calls.Count < 2)
        {
            return [];
        }

        var head = string.Join(' ', ["private theorem", name, .. needed.Select(Spell), ":", statement, ":= by"]);
        var lemma = $"{head}{text.NewLine}  {Indentation.Moved(text, model.Span, 2)}{text.NewLine}{text.NewLine}";
        var above = StepComments.TopAbove(text.LineAt(calls[0].Block.Command.Span.Start).Start, text);
        return [new Edit(new(above, above), lemma), .. calls.Select(call => new Edit(call.Block.Span, call.Call))];
    }

    /// <summary>The locals that the block uses or names, and those that their types mention.</summary>
    private static async Task<Binder[]> NeededAsync(SyntaxNode block, string statement, Workbench bench)
    {
        var words = $"{statement} {bench.Text.Slice(block.Span)}";
        var all = await AllAsync(block, bench);
        var named = all.Where(binder => binder.Name != "" && Identifiers.Occurs(words, binder.Name))
            .Select(binder => binder.Id);
        var used = block.Children.SelectMany(step => step.Runs[0].Summary.Uses);
        return await bench.Document.BindersAsync(block.Children[0].Runs[0].Id, named.Union(used), bench.Cancel);
    }

    /// <summary>The hypotheses here that state what the lemma's do; null if one is missing.</summary>
    private static List<string>? ArgumentsFor(Binder[] needed, Binder[] here)
    {
        var variables = needed.Where(binder => !binder.IsProof && !binder.IsInstance);
        var hasVariables = variables.All(binder =>
            here.Any(other => (other.Name, other.Type) == (binder.Name, binder.Type))
        );
        var hypotheses = needed
            .Where(binder => binder.IsProof && !binder.IsInstance)
            .Select(binder => here.LastOrDefault(other => other.Name != "" && other.Type == binder.Type)?.Name)
            .ToList();
        return hasVariables && !hypotheses.Contains(null) ? [.. hypotheses.OfType<string>()] : null;
    }

    private static string Spell(Binder binder) =>
        binder switch
        {
            { IsInstance: true } => $"[{Identifiers.Flatten(binder.Type)}]",
            { IsProof: true } => $"({binder.Name} : {Identifiers.Flatten(binder.Type)})",
            _ => $"{{{binder.Name} : {Identifiers.Flatten(binder.Type)}}}",
        };

    /// <summary>The written type of the block's fact. A printed goal may lack the types of its numerals.</summary>
    private static string? StatedBy(SyntaxNode block, SourceText text)
    {
        var step = block.Ancestors().FirstOrDefault(outer => outer.IsStep);
        var fact = step is null ? null : Fact.Of(step);
        return fact is { HasBinders: false, Type: { } type } && fact.Tactics == block ? text.Flat(type) : null;
    }

    private static async Task<string> GoalOfAsync(SyntaxNode block, Workbench bench)
    {
        var goal = await bench.GoalAsync(block.Children[0].Runs[0]);
        return Identifiers.Flatten(goal.Pretty);
    }

    private static Task<Binder[]> AllAsync(SyntaxNode block, Workbench bench) =>
        bench.Document.BindersAsync(block.Children[0].Runs[0].Id, null, bench.Cancel);

    private static int LengthOf(SyntaxNode block, SourceText text) => Tokens.Count(text.Slice(block.Span));
}
