using System.Text;
using LeanPolish.Core;

namespace LeanPolish.Engine;

/// <summary>One pass of the <c>max</c> profile: a sweep of every proof, then the kernel's check of the file.</summary>
internal static class MaxPass
{
    public static async Task RunAsync(FileSession session)
    {
        var bench = await session.BenchAsync();
        var chains = new List<List<Rewrite>>();
        foreach (
            var (place, proof) in bench.Proofs.GroupBy(proof => proof.Command).SelectMany(proofs => proofs.Index())
        )
        {
            var key = (bench.Cost.IndexOf(proof.Span.Start), place);
            var notes = session.Notes[key] = session.Notes.GetValueOrDefault(key) ?? new(new([proof], bench.Text));
            chains.Add(await SweepAsync(proof, bench, notes, session.Banned));
        }

        chains.RemoveAll(chain => chain is []);
        if (chains.Count > 0 && !(await bench.CheckAsync(Layers(bench.Text, chains)[^1].Result, whole: true)).Holds)
        {
            foreach (var chain in chains)
            {
                await TrimAsync(bench, chain, session.Banned);
            }
        }

        if (Layers(bench.Text, chains) is [_, ..] layers)
        {
            await session.AcceptAsync(layers);
        }
    }

    /// <summary>The edits of the cheapest sweep that finds any.</summary>
    private static async Task<List<Rewrite>> SweepAsync(
        SyntaxNode proof,
        Workbench bench,
        ProofNotes notes,
        HashSet<(string, string)> banned
    )
    {
        foreach (var effort in Enum.GetValues<Effort>().Where(effort => effort != Effort.Thorough || !notes.IsSearched))
        {
            var sweep = new Sweep(bench, effort, notes.Input, banned);
            await sweep.VisitAsync(proof);
            notes.IsSearched |= effort == Effort.Last;
            if (sweep.Rewrites is not [])
            {
                return sweep.Rewrites;
            }
        }

        return [];
    }

    /// <summary>Layer n holds the nth edit of every proof, since edits of different proofs do not depend on each other.</summary>
    private static List<Layer> Layers(SourceText text, List<List<Rewrite>> chains)
    {
        var layers = new List<Layer>();
        var growth = new int[chains.Count];
        for (var depth = 0; chains.Exists(chain => chain.Count > depth); depth++)
        {
            var (proposals, shift) = (new List<Proposal>(), 0);
            foreach (var (index, chain) in chains.Index())
            {
                var earlier = growth[index];
                if (depth < chain.Count && chain[depth] is { Proposal: var proposal, Edit: var (span, replacement) })
                {
                    proposals.Add(
                        proposal with
                        {
                            Changes =
                            [
                                proposal.Changes[0] with
                                {
                                    Edit = new(new(span.Start + shift, span.End + shift), replacement),
                                },
                            ],
                        }
                    );
                    growth[index] += Encoding.UTF8.GetByteCount(replacement) - span.Length;
                }

                shift += earlier;
            }

            layers.Add(new(layers is [.., var last] ? last.Result : text, proposals));
        }

        return layers;
    }

    /// <summary>Cuts a proof's edits back to a prefix that checks, and bans the edit that followed it.</summary>
    private static async Task TrimAsync(Workbench bench, List<Rewrite> chain, HashSet<(string, string)> banned)
    {
        var (good, bad) = (0, chain.Count + 1);
        for (var length = chain.Count; length > good; length = (good + bad) / 2)
        {
            (good, bad) = (await bench.CheckAsync(Layers(bench.Text, [chain[..length]])[^1].Result, whole: false)).Holds
                ? (length, bad)
                : (good, length);
        }

        if (good < chain.Count)
        {
            banned.Add((chain[good].Original, chain[good].Edit.Replacement));
            chain.RemoveRange(good, chain.Count - good);
        }
    }
}
