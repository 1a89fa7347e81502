using System.Diagnostics;
using LeanPolish.Core;

namespace LeanPolish.Replay;

/// <summary>Takes proofs and their statements to one worker. It is not for concurrent use.</summary>
internal sealed class ClaimChecker(WorkerSlot slot, Toolchain toolchain, ReplayOptions options)
{
    // Proofs of one problem usually come together, so one statement is worth remembering.
    private (string Key, CheckResult Result)? lastStatement;

    public async Task<Judgement> CheckAsync(ProofClaim claim, LeanModule module, CancellationToken cancel)
    {
        var clock = Stopwatch.StartNew();
        var judgement = MissingImport(claim) ?? await JudgeAsync(claim, module, cancel);
        return judgement with { Reason = Judge.Abridge(judgement.Reason), WallMs = clock.ElapsedMilliseconds };
    }

    private static Judgement Broken(Statement statement, string reason, int? errors)
    {
        var message = $"the statement of {Judge.NameOf(statement.Name)} does not check: {reason}";
        return new(Verdict.BaselineBroken, message) { BaselineErrors = errors };
    }

    private static Judgement? FaultOf(Statement statement, CheckResult stated) =>
        stated switch
        {
            { Errors: [var first, ..] } => Broken(statement, first.Message, stated.Errors.Count),
            { After: [] } => Broken(statement, "Lean stops before it.", errors: 1),
            _ => null,
        };

    /// <summary>The statement is checked under the proof's imports, and must not get the blame for them.</summary>
    private Judgement? MissingImport(ProofClaim claim)
    {
        var stated = claim.Statements.SelectMany(statement => Preamble.HeaderOf(statement.Text).Imports);
        var missing = toolchain.MissingImports(claim.Text).Except(stated).FirstOrDefault();
        return missing is null
            ? null
            : new(Verdict.Fail, $"the module {missing} is not built here. Check --project-root.");
    }

    private async Task<Judgement> JudgeAsync(ProofClaim claim, LeanModule module, CancellationToken cancel)
    {
        var stated = new List<CheckResult>();
        try
        {
            foreach (var statement in claim.Statements)
            {
                stated.Add(await StateAsync(claim, statement, module, cancel));
                if (FaultOf(statement, stated[^1]) is { } fault)
                {
                    return fault;
                }
            }

            var proved = await ProveAsync(claim.Text, module, cancel);
            return ProofJudge.Of(claim, proved, stated, options.AllowedAxioms);
        }
        catch (WorkerLostException lost) when (stated.Count < claim.Statements.Count)
        {
            return Broken(claim.Statements[stated.Count], lost.Message, errors: null);
        }
        catch (WorkerLostException lost)
        {
            return new(lost.WatchdogFired ? Verdict.Timeout : Verdict.Fail, lost.Message);
        }
    }

    private async Task<CheckResult> StateAsync(
        ProofClaim claim,
        Statement statement,
        LeanModule module,
        CancellationToken cancel
    )
    {
        var text = claim.TextOf(statement);
        var key = $"{claim.Origin}:{text.Hash}";
        if (lastStatement?.Key != key)
        {
            lastStatement = (key, await OpenStatementAsync(text, module, cancel));
        }

        return lastStatement.Value.Result;
    }

    /// <summary>Benchmarks outlive notation, so a statement that fails as it is written is read in today's.</summary>
    private async Task<CheckResult> OpenStatementAsync(SourceText text, LeanModule module, CancellationToken cancel)
    {
        Task<CheckResult> OpenAsync(SourceText version) =>
            new LeanDocument(slot, module, version, options.Timeout, recheck: false).OpenAsync(cancel);

        var asWritten = await OpenAsync(text);
        var respelt = SourceText.From(Respelling.Of(text.Text));
        return asWritten.Errors is [] || respelt.Hash == text.Hash ? asWritten : await OpenAsync(respelt);
    }

    private async Task<CheckResult> ProveAsync(SourceText text, LeanModule module, CancellationToken cancel)
    {
        // Code of the proof's own could outlast it in the worker, and sway the verdicts that follow.
        var spoilsWorker = options.Mode == ReplayMode.Fresh || OwnCode.IsIn(text.Text);
        try
        {
            var document = new LeanDocument(slot, module, text, options.Timeout, recheck: true)
            {
                ReusesSteps = !spoilsWorker,
            };
            return await document.OpenAsync(cancel);
        }
        finally
        {
            if (spoilsWorker)
            {
                slot.Dispose();
            }
        }
    }
}
