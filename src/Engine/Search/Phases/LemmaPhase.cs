namespace LeanPolish.Engine;

/// <summary>What pays for a <see cref="LemmaPhase"/>.</summary>
internal enum LemmaBudget
{
    /// <summary>One budget for the whole file, over all passes.</summary>
    Shared,

    /// <summary>A new one each time, for a family that nearly always succeeds and must not wait on others.</summary>
    Own,
}

/// <summary>Edits across declarations, one family after another.</summary>
internal sealed class LemmaPhase(LemmaBudget payer, params LemmaFamily[] families) : Phase
{
    public override async Task RunAsync(FileSession session)
    {
        foreach (var family in families.Where(family => family.IsOn(session.Options)))
        {
            var budget = session.Budgets.Of(payer);
            if (budget.Admit())
            {
                var bench = await session.BenchAsync() with { Budget = budget };
                var proposals = await family.ProposeAsync(new(session, bench));
                await new LemmaCommit(session, bench).RunAsync(family, proposals);
            }
        }
    }
}
