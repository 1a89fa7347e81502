namespace LeanPolish.Engine;

/// <summary>Looks for a variant of a failing step that runs, and after which the next step runs too.</summary>
internal sealed class StepRepair(Workbench bench, NearNames names, Fault fault)
{
    private readonly SyntaxNode? next = fault.Step.LaterSteps().FirstOrDefault();
    private readonly StepVariants variants = new(fault, bench.Text);
    private readonly List<Variant> running = [];

    /// <summary>The first variant that ran, if none satisfied the next step.</summary>
    public Mend? Fallback => running is [var first, ..] ? MendOf(first) : null;

    public async Task<Mend?> RunAsync()
    {
        var missed = NearNames.MissedIn(fault.Error.Message);
        var renamed = missed is null ? await FollowDeprecationsAsync() : await RenameAsync(variants.AsItIs, missed);
        var mend = renamed ?? await variants.All().FirstAsync(TestAsync);
        return mend ?? running.Where(variant => variant.IsSure).Select(MendOf).FirstOrDefault();
    }

    private async Task<Mend?> FollowDeprecationsAsync()
    {
        var renamings = await names.DeprecatedInAsync(variants.AsItIs.Text);
        return await renamings.Select(variants.AsItIs.With).FirstAsync(TestAsync);
    }

    private async Task<Mend?> RenameAsync(Variant start, string missed)
    {
        foreach (var renaming in await names.CandidatesAsync(missed))
        {
            var variant = start.With(renaming);
            var mend = variant.Text == start.Text ? null : await TestAsync(variant);
            if (mend is not null || running.Count >= Tuning.Repair.MostThatOnlyRun)
            {
                return mend;
            }
        }

        return null;
    }

    private async Task<Mend?> TestAsync(Variant variant)
    {
        var alone = await TryAsync(variant.Text == "" ? "skip" : variant.Text);
        if (alone.Succeeded)
        {
            return new(new(fault.Tail, variant.Text), variant.Kind);
        }

        if (alone.Status != TryStatus.Unsolved)
        {
            return await RenameFurtherAsync(variant, alone);
        }

        if (next is null)
        {
            running.AddRange(variant.Text == "" ? [] : [variant]);
            return null;
        }

        running.Add(variant);
        var horizon = variant.IsSure ? next : Horizon();
        var further = await TryAsync(Joined(variant, horizon.Span.End));
        var goesOn = further.Status == TryStatus.Unsolved && horizon != fault.Block.Children[^1];
        return further.Succeeded || goesOn ? MendOf(variant) : null;
    }

    /// <summary>A guess must hold for some steps, but not past a nested proof, which may be broken too.</summary>
    private SyntaxNode Horizon()
    {
        var near = fault.Step.LaterSteps().Take(Tuning.Repair.MostStepsAhead).ToList();
        return near.Find(step => step.HoldsSequence) ?? near[^1];
    }

    /// <summary>Lean stops at the first of a step's names that is gone.</summary>
    private async Task<Mend?> RenameFurtherAsync(Variant variant, TryOutcome failure)
    {
        var missed = NearNames.MissedIn(failure.Message);
        var isAnother = missed is not null && !variant.Renamings.Any(done => done.From == missed || done.To == missed);
        var mayGoOn = isAnother && variant.Renamings.Count is > 0 and < Tuning.Repair.MostNamesInAStep;
        return mayGoOn ? await RenameAsync(variant, missed!) : null;
    }

    private Mend MendOf(Variant variant) => new(new(fault.Tail, Joined(variant, fault.Tail.End)), variant.Kind);

    /// <summary>The variant, and the steps that follow it up to an offset.</summary>
    private string Joined(Variant variant, int end)
    {
        var from = variant.Text == "" ? next!.Span.Start : fault.Step.Span.End;
        var rest = bench.Text.Slice(new(from, end));
        var inFull = variant.Renamings.Where(renaming => Identifiers.Occurs(rest, renaming.From));
        return variant.Text + inFull.Aggregate(rest, (text, renaming) => renaming.In(text));
    }

    /// <summary>This asks for the error's text, which the workbench spares itself.</summary>
    private async Task<TryOutcome> TryAsync(string steps)
    {
        if (!bench.Budget.Admit())
        {
            return Workbench.NotTried;
        }

        var indent = new string(' ', bench.Text.ColumnOf(fault.Step.Span.Start));
        var heartbeats = Tuning.Repair.MenuBudgets * Closers.Budget(bench.Options);
        var request = new TryRequest(fault.Run.Id, indent + steps, heartbeats) { Explain = true };

        bench.Trying?.Invoke(fault.Step.Span.Start);
        var outcome = await bench.Document.TryAsync(request, bench.Options.Watchdog, bench.Cancel);
        bench.Budget.Charge(request, outcome);
        return outcome;
    }
}
