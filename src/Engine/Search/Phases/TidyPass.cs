using LeanPolish.Core;
using LeanPolish.Replay;

namespace LeanPolish.Engine;

/// <summary>The passes of the <c>tidy</c> profile over one file: a sweep of every proof under review, then a look at the whole.</summary>
/// <param name="session">The file.</param>
/// <param name="original">Its commands before any pass.</param>
/// <param name="warnings">Its warnings.</param>
internal sealed class TidyPass(FileSession session, IReadOnlyList<CommandCost> original, WarningCheck warnings)
{
    // The counts of a command that no edit touched still shift by this share of them, or by one in rounding.
    private const int Jitter = 100;

    private readonly SourceText source = session.Text;
    private readonly HashSet<int> refused = [];
    private readonly IReadOnlyList<CommandCost> original = original;
    private List<CommandCost> current = [.. original];

    public async Task RunAsync()
    {
        var bench = await session.BenchAsync();
        var chains = await SweepAllAsync(bench);
        while (chains is not [])
        {
            var edited = Chain.Apply(bench.Text, chains);
            var (commands, trouble) = await LookAtAsync(bench, edited);
            if (trouble is [] && await session.AcceptAsync(Chain.Layers(bench.Text, chains)))
            {
                current = commands;
                session.Tidied[edited.Hash] = [.. ChangesIn(edited)];
                return;
            }

            var blamed = await BlameAsync(bench, chains, trouble);
            refused.UnionWith(blamed.Select(chain => chain.Command));
            session.Dropped += blamed.Sum(chain => chain.Length);
            chains = [.. chains.Except(blamed)];
        }
    }

    private static string TextOf(CommandCost command, SourceText text) => text.Slice(new(command.Start, command.Stop));

    private async Task<List<Chain>> SweepAllAsync(Workbench bench)
    {
        var chains = new List<Chain>();
        foreach (var proof in bench.Proofs)
        {
            var command = bench.Cost.IndexOf(proof.Span.Start);
            if (refused.Contains(command))
            {
                continue;
            }

            bench.Budget = session.BudgetOf(command);
            var sweep = new Sweep(bench, Effort.Quick, new([proof], bench.Text), session.Banned)
            {
                Approves = new Review(bench, proof).ApprovesAsync,
            };
            await sweep.VisitAsync(proof);
            chains.Add(new(command, sweep.Rewrites));
        }

        bench.Budget = SearchBudget.Unlimited;
        return chains.FindAll(chain => chain.Length > 0);
    }

    /// <returns>The costs of all commands, and the indices of those that fail, are slower or have a new warning.</returns>
    private async Task<(List<CommandCost> Commands, List<int> Trouble)> LookAtAsync(Workbench bench, SourceText edited)
    {
        var (commands, trouble) = await CheckAsync(bench, edited);
        var lines = trouble is [] ? await warnings.NewLinesAsync(edited, bench.Cancel) : [];
        var warned = lines.Select(line => commands.FindLastIndex(command => edited.LineOf(command.Start) <= line));
        return (commands, [.. trouble, .. warned]);
    }

    private async Task<(List<CommandCost> Commands, List<int> Trouble)> CheckAsync(Workbench bench, SourceText edited)
    {
        var result = await bench.Document.CheckAsync(edited, bench.Cost.BudgetFrom(0), whole: true, bench.Cancel);
        List<CommandCost> commands =
        [
            .. current.Where(old => old.Start < result.Commands[0].Start),
            .. result.Commands,
        ];
        if (commands.Count != original.Count || !Workbench.IsAcceptable(result, edited))
        {
            return (commands, [-1]);
        }

        return (
            commands,
            [.. Enumerable.Range(0, commands.Count).Where(index => IsSlower(index, commands[index], edited))]
        );
    }

    /// <summary>Work that Lean does once, such as making equation lemmas, moves to a later proof if the first no longer asks for it.</summary>
    private bool IsSlower(int index, CommandCost now, SourceText edited)
    {
        var before = original[index].Heartbeats;
        var isUntouched = TextOf(now, edited) == TextOf(original[index], source);
        return now.Heartbeats > before + (isUntouched ? 1 + (before / Jitter) : 0);
    }

    /// <summary>The chains of the commands in trouble; for trouble elsewhere, the first chain after which it shows.</summary>
    private async Task<List<Chain>> BlameAsync(Workbench bench, List<Chain> chains, List<int> trouble)
    {
        var own = chains.FindAll(chain => trouble.Contains(chain.Command));
        if (own is not [])
        {
            return own;
        }

        var (good, bad) = (0, chains.Count);
        while (bad - good > 1)
        {
            var middle = (good + bad) / 2;
            var (_, found) = await LookAtAsync(bench, Chain.Apply(bench.Text, chains[..middle]));
            (good, bad) = found is [] ? (middle, bad) : (good, middle);
        }

        return [chains[good]];
    }

    private IEnumerable<TidiedDeclaration> ChangesIn(SourceText edited) =>
        from index in Enumerable.Range(0, original.Count)
        let before = TextOf(original[index], source)
        let after = TextOf(current[index], edited)
        where before != after
        select new TidiedDeclaration(
            session.Survey.NameOf(index),
            Tokens.Count(before),
            Tokens.Count(after),
            original[index].Heartbeats,
            current[index].Heartbeats
        );
}
