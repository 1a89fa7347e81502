namespace LeanPolish.Engine;

/// <summary>Finds a mend for each error of one elaboration. Separate blocks are mended together.</summary>
internal sealed class RepairRound(Workbench bench, NearNames names, WrittenDeclaration declaration, long cap)
{
    private readonly SyntaxNode? command = bench.Proofs is [var proof, ..] ? proof.Command : null;
    private readonly List<Mend> mends = [];

    // Errors that follow a fault in its block may only be its consequences.
    private readonly List<ByteSpan> settled = [];

    /// <returns>No mends if one error has none, since the declaration then fails whatever is done.</returns>
    public async Task<IReadOnlyList<Mend>> RunAsync(IReadOnlyList<Problem> errors)
    {
        foreach (var (error, fault) in InOrder(errors))
        {
            var place = fault?.Step.Span.Start ?? error.Offset;
            if (settled.Exists(span => span.Start <= place && place <= span.End))
            {
                continue;
            }

            var mend = fault is null ? await MendOutsideStepsAsync(error, errors.Count) : await MendAsync(fault);
            if (mend is null)
            {
                return [];
            }

            mends.RemoveAll(earlier => earlier.Edit.Span.Overlaps(mend.Edit.Span));
            mends.Add(mend);
            settled.AddRange([mend.Edit.Span, fault?.Tail ?? declaration.Span]);
        }

        return mends;
    }

    public static bool IsTimeout(Problem error) =>
        error.Message.Contains("maximum number of heartbeats", StringComparison.Ordinal);

    /// <summary>A missing name comes before what it causes. Once the heartbeats are spent, everything fails.</summary>
    private IEnumerable<(Problem Error, Fault? Fault)> InOrder(IReadOnlyList<Problem> errors)
    {
        var located = errors.Select(error => (Error: error, Fault: command is null ? null : Fault.Of(error, command)));
        var ordered = located
            .OrderBy(entry => entry.Fault is null)
            .ThenBy(entry => entry.Fault?.Place ?? entry.Error.Offset)
            .ThenBy(entry => NearNames.MissedIn(entry.Error.Message) is null)
            .ToList();

        var timeout = ordered.FindIndex(entry => IsTimeout(entry.Error));
        var telling = timeout < 0 ? ordered : ordered[..(timeout + 1)];
        return telling.Exists(entry => entry.Fault is not null)
            ? telling.Where(entry => entry.Fault is not null)
            : telling;
    }

    private async Task<Mend?> MendAsync(Fault fault)
    {
        if (fault.LeavesGoals)
        {
            var lineBreak = new Draft(bench.Text).LineBreakAt(fault.Block.Children[0].Span.Start);
            return Mend.Preparing(new(fault.Tail.End, fault.Tail.End), lineBreak + Mend.Probe);
        }

        if (fault.Run.Summary.GoalsBefore == 0 && fault.Before is [.., var closing])
        {
            return new(new(new(closing.Span.End, fault.Tail.End), ""), Mend.Dropped);
        }

        var variants = new StepRepair(bench, names, fault);
        var search = new CloserSearch(bench, fault);
        return AsOwnBlock(fault)
            ?? await variants.RunAsync()
            ?? await search.WithinAsync()
            ?? await search.FirstGoalAsync()
            ?? WithoutUnnamedFact(fault)
            ?? await search.OutwardsAsync()
            ?? (bench.Budget.Admit() ? variants.Fallback : null);
    }

    /// <summary>A fact whose term fails keeps its statement, and gets a block to search in.</summary>
    private Mend? AsOwnBlock(Fault fault)
    {
        var value = Fact.Of(fault.Step) is { Type: not null, Tactics: null } fact ? fact.Value : null;
        var isInTerm = value is { HoldsSequence: false } && Fault.Holds(value, fault.Error.Offset);
        return isInTerm ? Mend.Preparing(value!.Span, $"by exact {bench.Text.Flat(value)}") : null;
    }

    /// <summary>A fact that cannot be proved, and that no later step names, may not be needed.</summary>
    private Mend? WithoutUnnamedFact(Fault fault)
    {
        var draft = new Draft(bench.Text);
        var facts = fault.OuterSteps.Select(Fact.Of).OfType<Fact>();
        var unnamed = facts.FirstOrDefault(fact => !draft.IsNamedAfter(fact.Step, fact.Local.Name));
        var span = unnamed is null || draft.IsLast(unnamed.Step) ? null : Removal.Of(unnamed.Step, draft);
        return span is null ? null : new(new(span.Value, ""), Mend.Dropped);
    }

    /// <summary>A term has no saved states, so each name is tried in a check of the declaration.</summary>
    private async Task<Mend?> MendOutsideStepsAsync(Problem error, int errorCount)
    {
        var span = declaration.Span with { Start = declaration.ValueStart };
        var value = bench.Text.Slice(span);
        var missed = NearNames.MissedIn(error.Message);
        var renamings = missed is null ? await names.DeprecatedInAsync(value) : await names.CandidatesAsync(missed);
        var edits = renamings.Select(renaming => new Edit(span, renaming.In(value)));
        var renamed = await edits.Where(edit => edit.Replacement != value).FirstAsync(IfItHelpsAsync);
        var probe = $":= by{bench.Text.NewLine}  {Mend.Probe}";
        return renamed ?? (declaration.Command.IsTheorem && span.Length > 0 ? Mend.Preparing(span, probe) : null);

        async Task<Mend?> IfItHelpsAsync(Edit edit)
        {
            var errorsLeft = bench.Budget.Admit() ? await CountErrorsAsync(edit) : errorCount;
            return errorsLeft < errorCount ? new(edit, Mend.Renamed) : null;
        }
    }

    private async Task<int> CountErrorsAsync(Edit edit)
    {
        var result = await bench.Document.CheckAsync(bench.Text.Splice(edit), cap, whole: true, bench.Cancel);
        bench.Budget.Charge(result.Commands.Sum(cost => cost.Heartbeats));
        return result.Errors.Count;
    }
}
