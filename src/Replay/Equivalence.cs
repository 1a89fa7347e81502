namespace LeanPolish.Replay;

/// <summary>Tries to prove each theorem of a pair from the other, with cheap tactics.</summary>
public sealed class Equivalence
{
    private const string Limits = "set_option maxHeartbeats 20000 in";

    private static readonly LeanModule Module = new("Pair", [new("autoImplicit", "false")]);
    private static readonly string[] CoreTactics = ["assumption", "omega", "simp_all", "grind"];
    private static readonly string[] MathlibTactics = ["linarith", "norm_num at *", "positivity", "tauto"];

    private readonly WorkerSlot slot;
    private readonly TimeSpan timeout;
    private readonly string? trusted;
    private readonly string[] tactics;
    private string statements;

    private Equivalence(StatedTheorem train, StatedTheorem heldout, WorkerSlot slot, ReplayOptions options)
    {
        var imports = ImportsOf(train, heldout);
        (this.slot, this.timeout) = (slot, options.Timeout);
        trusted = options.Limits.RunsAnyCode || (train.Row.IsOwnFile && heldout.Row.IsOwnFile) ? null : "";
        statements = $"{imports}noncomputable section\n{train.AsSection("Train")}{heldout.AsSection("Heldout")}";
        tactics = imports.Contains("import Mathlib\n", StringComparison.Ordinal)
            ? [.. CoreTactics, .. MathlibTactics]
            : CoreTactics;
    }

    /// <returns>A confirmation for each pair, in order.</returns>
    public static async Task<IReadOnlyList<Confirmation>> ConfirmAsync(
        IReadOnlyList<(StatedTheorem Train, StatedTheorem Heldout)> pairs,
        ReplayOptions options,
        CancellationToken cancel
    )
    {
        var toolchain = await Toolchain.FindAsync(options.ProjectRoot, pairs[0].Heldout.Row.Origin, cancel);
        var limits = await Sandbox.AroundAsync(options.Limits, options.Say, cancel);
        var contained = options with { Limits = limits };

        // A worker imports once, so pairs with the same imports go together.
        var jobs = pairs.Index().OrderBy(job => ImportsOf(job.Item.Train, job.Item.Heldout), StringComparer.Ordinal);
        var (results, done) = (new Confirmation[pairs.Count], 0);
        try
        {
            await WorkerPool.ForEachAsync(
                new InstalledLean(toolchain, limits, options.Say),
                jobs.ToList(),
                options.Jobs,
                async (job, slot, token) =>
                {
                    var pair = new Equivalence(job.Item.Train, job.Item.Heldout, slot, contained);
                    results[job.Index] = await pair.ConfirmAsync(token);
                    options.Progress?.Invoke(Interlocked.Increment(ref done), pairs.Count);
                },
                cancel
            );
        }
        catch (WorkerUnavailableException error)
        {
            throw new MissingToolException(error.Message);
        }

        return results;
    }

    private static string ImportsOf(StatedTheorem train, StatedTheorem heldout) =>
        string.Concat(train.Imports().Union(heldout.Imports()));

    private async Task<Confirmation> ConfirmAsync(CancellationToken cancel)
    {
        try
        {
            var error = await FirstErrorAsync(statements, cancel);
            if (error is not null && Respelling.Of(statements) != statements)
            {
                statements = Respelling.Of(statements);
                error = await FirstErrorAsync(statements, cancel);
            }

            if (error is not null)
            {
                return new(false, false, error);
            }

            // One type in two spellings needs no proof, and so may well be provable alone. The terms are compared
            // as they stand, since unification computes with numerals and would join any two true sums.
            if (await AnyProvesAsync("True", ["guard_expr type_of% @Train =ₐ type_of% @Heldout; trivial"], cancel))
            {
                return new(true, true);
            }

            return new(await ImpliesAsync("Train", "Heldout", cancel), await ImpliesAsync("Heldout", "Train", cancel));
        }
        catch (Exception lost) when (lost is WorkerLostException or OwnCodeException)
        {
            return new(false, false, lost.Message);
        }
    }

    /// <summary>
    /// A proof counts only if it needed the premise: anything implies what is provable, and a falsehood implies
    /// anything.
    /// </summary>
    private async Task<bool> ImpliesAsync(string premise, string goal, CancellationToken cancel)
    {
        var anyTactic = $"first{string.Concat(tactics.Select(tactic => $" | ({tactic}; done)"))}";
        string[] withPremise =
        [
            $"exact @{premise}",
            $"intros; apply {premise} <;> {anyTactic}",
            .. tactics.Select(tactic => $"intros; have premise := @{premise}; {tactic}"),
        ];
        string[] alone = ["decide", "intros; rfl", .. tactics.Select(tactic => $"intros; {tactic}")];

        return await AnyProvesAsync($"type_of% @{goal}", withPremise, cancel)
            && !await AnyProvesAsync($"type_of% @{goal}", alone, cancel)
            && !await AnyProvesAsync($"¬ (type_of% @{premise})", alone, cancel);
    }

    private async Task<bool> AnyProvesAsync(string claim, string[] proofs, CancellationToken cancel)
    {
        foreach (var proof in proofs)
        {
            var error = await FirstErrorAsync($"{statements}{Limits}\nexample : {claim} := by\n  {proof}\n", cancel);
            if (error is null)
            {
                return true;
            }
        }

        return false;
    }

    private async Task<string?> FirstErrorAsync(string text, CancellationToken cancel)
    {
        var document = new LeanDocument(slot, Module, SourceText.From(text), timeout, recheck: false)
        {
            Trusted = trusted,
        };
        var opened = await document.OpenAsync(cancel);
        return opened.Errors is [var error, ..] ? error.Message : null;
    }
}
