using LeanPolish.Core;

namespace LeanPolish.Engine;

/// <summary>One pass of the <c>max</c> profile: a sweep of every proof, then the kernel's check of the file.</summary>
internal sealed class MaxPass(FileSession session, Workbench bench)
{
    private const int MostRetries = 2;
    private const int SlowParts = 3;

    public static async Task RunAsync(FileSession session)
    {
        var bench = await session.BenchAsync();
        var pass = new MaxPass(session, bench);
        var searches = await SharedSearch.RunAsync(session, bench);
        if (searches is [])
        {
            return;
        }

        var settled = await pass.SettleAsync(searches);
        var chains = await pass.TrimEachAsync(settled, pass.TrimAtStatementsAsync);
        var accepted = await pass.AcceptAsync(chains);
        if (!accepted)
        {
            // Each chain holds alone, so some of them get in each other's way.
            await pass.AcceptAsync(await pass.ExtendAsync(chains));
        }
    }

    /// <summary>The chains as far as they check. Proofs with errors are swept again first, which keeps more than cutting does.</summary>
    private async Task<List<Chain>> SettleAsync(List<ProofSearch> searches)
    {
        var chains = await ChainsOfAsync(searches);
        var check = await CheckAsync(chains);
        for (var retry = 0; retry < MostRetries && !check.Holds; retry++)
        {
            var failed = Chain.Apply(bench.Text, chains);
            var errors = TroubleOf(searches, chains, check.Errors).ToList();
            var exposures = TroubleOf(searches, chains, check.Exposed).ToList();
            var delays = TroubleOf(searches, chains, [.. check.Trouble.Except(check.Errors)]).ToList();
            foreach (var (index, search) in searches.Index())
            {
                await search.RetryAsync(errors[index], exposures[index] is not [], delays[index] is not []);
            }

            chains = await ChainsOfAsync(searches);
            if (Chain.Apply(bench.Text, chains).Hash == failed.Hash)
            {
                break;
            }

            check = await CheckAsync(chains);
        }

        return check.Holds ? chains : await TrimBlamedAsync(searches, chains, [.. check.Trouble, .. check.Exposed]);
    }

    /// <summary>Cuts the chains that have trouble of their own, and only if that is not enough, all of them.</summary>
    private async Task<List<Chain>> TrimBlamedAsync(
        List<ProofSearch> searches,
        List<Chain> chains,
        IReadOnlyList<int> trouble
    )
    {
        var blamed = chains
            .Zip(TroubleOf(searches, chains, trouble))
            .Where(pair => pair.Second.Count > 0)
            .Select(pair => pair.First)
            .ToHashSet();
        var trimmed = await TrimEachAsync(chains, async chain =>
            blamed.Contains(chain) ? await TrimAsync(chain) : chain
        );
        var holds = blamed.Count > 0 && (await CheckAsync(trimmed)).Holds;
        return holds ? trimmed : await TrimEachAsync(trimmed, TrimAsync);
    }

    /// <summary>For each chain, the offsets that lie in its proof, as they are in the text that has only its edits.</summary>
    private static IEnumerable<List<int>> TroubleOf(
        List<ProofSearch> searches,
        List<Chain> chains,
        IReadOnlyList<int> trouble
    )
    {
        var shift = 0;
        foreach (var (search, chain) in searches.Zip(chains))
        {
            var own = search.Edited;
            yield return
            [
                .. trouble.Select(offset => offset - shift).Where(offset => own.Start <= offset && offset < own.End),
            ];
            shift += chain.Rewrites.Sum(rewrite => Chain.Growth(rewrite.Edit));
        }
    }

    private async Task<List<Chain>> ChainsOfAsync(List<ProofSearch> searches)
    {
        var chains = new List<Chain>();
        foreach (var search in searches)
        {
            bench.Budget = session.BudgetOf(search.Command);
            chains.Add(session.Survey.Assumes(search.Command) ? await TrimStepwiseAsync(search.Chain) : search.Chain);
        }

        bench.Budget = SearchBudget.Unlimited;
        return chains;
    }

    private async Task<FileCheck> CheckAsync(List<Chain> chains) =>
        chains.TrueForAll(chain => chain.Length == 0)
            ? new(true, [])
            : await bench.CheckAsync(Chain.Apply(bench.Text, chains), whole: true);

    private Task<FileCheck> CheckPrefixAsync(Chain chain, int length) =>
        bench.CheckAsync(Chain.Apply(bench.Text, [chain.Prefix(length)]), whole: false);

    private async Task<bool> AcceptAsync(List<Chain> chains)
    {
        var layers = Chain.Layers(bench.Text, chains);
        return layers is [] || await session.AcceptAsync(layers);
    }

    private async Task<List<Chain>> TrimEachAsync(List<Chain> chains, Func<Chain, Task<Chain>> trim)
    {
        var trimmed = new List<Chain>();
        foreach (var chain in chains)
        {
            bench.Budget = session.BudgetOf(chain.Command);
            trimmed.Add(await trim(chain));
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
        var precision = 1;
        while (bad - good > precision)
        {
            var check = await CheckPrefixAsync(chain, length);

            // No one edit is to blame for a declaration that has grown too slow.
            precision = check is { Errors: [], Trouble: not [] } ? Math.Max(1, chain.Length / SlowParts) : precision;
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

    /// <summary>An edit in a statement may break a step that a later edit mends, unseen at the chain's end.</summary>
    private async Task<Chain> TrimAtStatementsAsync(Chain chain)
    {
        var doubtful = chain.Rewrites.SkipLast(1).Index().Where(entry => entry.Item.IsInStatement);
        foreach (var (index, _) in doubtful)
        {
            var check = await CheckPrefixAsync(chain, index + 1);
            if (check.Errors is not [])
            {
                return CutAt(chain, index);
            }
        }

        return chain;
    }

    /// <summary>As many of the chains as check together.</summary>
    private async Task<List<Chain>> ExtendAsync(List<Chain> chains)
    {
        var kept = await Halves.ExtendAsync([], chains, async some => (await CheckAsync(some)).Holds);
        foreach (var culprit in chains.Except(kept))
        {
            CutAt(culprit, 0);
        }

        return kept;
    }

    /// <summary>Keeps a prefix, and bans the edit that followed it.</summary>
    private Chain CutAt(Chain chain, int length)
    {
        var dropped = chain.Rewrites[length..];
        if (dropped is [var first, ..])
        {
            session.Banned.UnionWith(first.Steps);
        }

        session.Dropped += dropped.Count;
        session.DeadCodePassedOver += dropped.Count(rewrite => rewrite.Proposal.Type == RowTypes.DeadCodeRemoval);
        return chain.Prefix(length);
    }
}
