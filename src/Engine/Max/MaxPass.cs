using LeanPolish.Core;

namespace LeanPolish.Engine;

/// <summary>One pass of the <c>max</c> profile: a sweep of every proof, then the kernel's check of the file.</summary>
internal sealed class MaxPass(FileSession session, Workbench bench)
{
    public static async Task RunAsync(FileSession session)
    {
        var pass = new MaxPass(session, await session.BenchAsync());
        var chains = await pass.SweepAllAsync();
        if (chains is [])
        {
            return;
        }

        var holds = await pass.HoldTogetherAsync(chains);
        var trimmed = holds ? chains : await pass.TrimEachAsync(chains);
        var accepted = await pass.AcceptAsync(trimmed);
        if (!accepted)
        {
            // Each chain holds alone, so some of them get in each other's way.
            await pass.AcceptAsync(await pass.ExtendAsync([], trimmed));
        }
    }

    private async Task<List<Chain>> SweepAllAsync()
    {
        var chains = new List<Chain>();
        var proofs = bench.Proofs.GroupBy(proof => proof.Command).SelectMany(ofCommand => ofCommand.Index());
        foreach (var (place, proof) in proofs)
        {
            var command = bench.Cost.IndexOf(proof.Span.Start);
            bench.Budget = session.BudgetOf(command);

            var chain = new Chain(command, await SweepAsync(proof, NotesOf(proof, (command, place))));
            if (chain.Length > 0)
            {
                // The check of the file, which the next pass starts from.
                bench.Budget.Charge(bench.Cost.At(proof.Span.Start));
                chains.Add(session.Survey.Assumes(command) ? await TrimStepwiseAsync(chain) : chain);
            }
        }

        bench.Budget = SearchBudget.Unlimited;
        return chains.FindAll(chain => chain.Length > 0);
    }

    private ProofNotes NotesOf(SyntaxNode proof, (int Command, int Place) key)
    {
        if (!session.Notes.TryGetValue(key, out var notes))
        {
            notes = new(new([proof], bench.Text));
            session.Notes[key] = notes;
        }

        return notes;
    }

    /// <summary>The edits of the cheapest sweep that finds any.</summary>
    private async Task<List<Rewrite>> SweepAsync(SyntaxNode proof, ProofNotes notes)
    {
        Effort[] efforts = notes.IsSearched ? [Effort.Quick, Effort.Last] : Enum.GetValues<Effort>();
        foreach (var effort in efforts)
        {
            var sweep = new Sweep(bench, effort, notes.Input, session.Banned);
            await sweep.VisitAsync(proof);

            notes.IsSearched |= effort == Effort.Last;
            if (sweep.Rewrites is not [])
            {
                return sweep.Rewrites;
            }
        }

        return [];
    }

    private async Task<bool> HoldTogetherAsync(List<Chain> chains)
    {
        var check = await bench.CheckAsync(Chain.Apply(bench.Text, chains), whole: true);
        return check.Holds;
    }

    private Task<FileCheck> CheckPrefixAsync(Chain chain, int length) =>
        bench.CheckAsync(Chain.Apply(bench.Text, [chain.Prefix(length)]), whole: false);

    private async Task<bool> AcceptAsync(List<Chain> chains)
    {
        var layers = Chain.Layers(bench.Text, chains);
        return layers is [] || await session.AcceptAsync(layers);
    }

    private async Task<List<Chain>> TrimEachAsync(List<Chain> chains)
    {
        var trimmed = new List<Chain>();
        foreach (var chain in chains)
        {
            bench.Budget = session.BudgetOf(chain.Command);
            trimmed.Add(await TrimAsync(chain));
        }

        bench.Budget = SearchBudget.Unlimited;
        return trimmed.FindAll(chain => chain.Length > 0);
    }

    /// <summary>Cuts a chain back to a prefix that checks, by halving.</summary>
    private async Task<Chain> TrimAsync(Chain chain)
    {
        var good = 0;
        var bad = chain.Length + 1;
        var length = chain.Length;
        while (length > good)
        {
            var check = await CheckPrefixAsync(chain, length);
            if (check.Holds)
            {
                good = length;
            }
            else
            {
                bad = length;
            }

            length = (good + bad) / 2;
        }

        return CutAt(chain, good);
    }

    /// <summary>Each row is replayed against the one before it, so none may bring back a <c>sorry</c> or an axiom that an earlier one shed.</summary>
    private async Task<Chain> TrimStepwiseAsync(Chain chain)
    {
        FileCheck? previous = null;
        for (var good = 0; good < chain.Length; good++)
        {
            var check = await CheckPrefixAsync(chain, good + 1);
            var assumesMore = previous is not null && !check.Assumptions.IsSubsetOf(previous.Assumptions);
            if (!check.Holds || assumesMore)
            {
                return CutAt(chain, good);
            }

            previous = check;
        }

        return chain;
    }

    /// <summary>Adds as many of the extra chains as still check: all together, and otherwise each half in the same way.</summary>
    private async Task<List<Chain>> ExtendAsync(List<Chain> kept, List<Chain> extra)
    {
        if (await HoldTogetherAsync([.. kept, .. extra]))
        {
            return [.. kept, .. extra];
        }

        if (extra is [var culprit])
        {
            CutAt(culprit, 0);
            return kept;
        }

        var half = extra.Count / 2;
        var withFirstHalf = await ExtendAsync(kept, extra[..half]);
        return await ExtendAsync(withFirstHalf, extra[half..]);
    }

    /// <summary>Keeps a prefix, and bans the edit that followed it.</summary>
    private Chain CutAt(Chain chain, int length)
    {
        var dropped = chain.Rewrites[length..];
        if (dropped is [var first, ..])
        {
            session.Banned.Add((first.Original, first.Edit.Replacement));
        }

        session.Dropped += dropped.Count;
        session.DeadCodePassedOver += dropped.Count(rewrite => rewrite.Proposal.Type == RowTypes.DeadCodeRemoval);
        return chain.Prefix(length);
    }
}
