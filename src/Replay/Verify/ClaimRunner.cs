using System.Collections.Concurrent;
using System.ComponentModel;
using System.Text.Json;
using LeanPolish.Core;

namespace LeanPolish.Replay;

/// <summary>Shares proofs among warm workers, unless their verdicts are cached.</summary>
/// <param name="options">How to check. Its limits already say whether there is a sandbox.</param>
/// <param name="cache">Verdicts of this run and of earlier ones.</param>
/// <param name="onJudged">Called for each verdict, from any thread.</param>
internal sealed class ClaimRunner(ReplayOptions options, VerdictCache cache, Action onJudged)
{
    private readonly Dictionary<string, InstalledLean> leans = [];
    private int cached;

    public int Cached => cached;

    public IEnumerable<string> LeanVersions => leans.Values.Select(lean => lean.Version).Distinct();

    public async Task JudgeAsync(IEnumerable<ProofClaim> claims, CancellationToken cancel)
    {
        foreach (
            var project in claims.GroupBy(claim =>
                options.ProjectRoot ?? LakeProject.WorkspaceAbove(claim.Origin) ?? ""
            )
        )
        {
            var lean = await LeanAsync(project.Key, project.First().Origin, cancel);
            var checkers = new ConcurrentDictionary<WorkerSlot, ClaimChecker>();
            Task Work(ProofClaim claim, WorkerSlot slot, CancellationToken token) =>
                JudgeAsync(claim, lean, checkers.GetOrAdd(slot, own => new(own, lean.Toolchain, options)), token);

            // A worker imports once, so proofs with the same imports go together.
            var ordered = project.GroupBy(claim => Header.Of(claim.Text).Key).SelectMany(same => same);
            await WorkerPool.ForEachAsync(lean, ordered, options.Jobs, Work, cancel);
        }
    }

    /// <summary>All beside the proof's text that its verdict depends on.</summary>
    private static SourceText Question(ProofClaim claim)
    {
        var statements = claim.Statements.Select(statement => statement.Text);
        return SourceText.From(string.Join('\0', statements.Prepend(claim.IsUnmatched ? "unmatched" : "verify")));
    }

    private async Task JudgeAsync(ProofClaim claim, InstalledLean lean, ClaimChecker checker, CancellationToken cancel)
    {
        var module = lean.ModuleAt(claim.Origin);
        var key = cache.KeyOf(Question(claim), claim.Text, lean.Toolchain.StampFor(claim.Text), module);
        claim.Judgement = cache.Find(key);
        if (claim.Judgement is null)
        {
            claim.Judgement = await CheckAsync(claim, module, key, checker, cancel);
        }
        else
        {
            Interlocked.Increment(ref cached);
        }

        onJudged();
    }

    private async Task<Judgement> CheckAsync(
        ProofClaim claim,
        LeanModule module,
        string key,
        ClaimChecker checker,
        CancellationToken cancel
    )
    {
        try
        {
            var judgement = await checker.CheckAsync(claim, module, cancel);

            // An interrupt reaches Lean too, and must not be stored as the proof's failure.
            cancel.ThrowIfCancellationRequested();
            cache.Store(key, judgement);
            return judgement;
        }
        catch (Exception error) when (error is JsonException or Win32Exception)
        {
            return new(Verdict.VerifierError, error.Message);
        }
        catch (WorkerUnavailableException error)
        {
            throw new MissingToolException(
                $"{error.Message} Without it, statements and axioms cannot be compared.",
                error
            );
        }
    }

    private async Task<InstalledLean> LeanAsync(string project, string input, CancellationToken cancel)
    {
        if (!leans.TryGetValue(project, out var lean))
        {
            var toolchain = await Toolchain.FindAsync(options.ProjectRoot, input, cancel);
            leans[project] = lean = new(toolchain, options.Limits, options.Say);
        }

        return lean;
    }
}
