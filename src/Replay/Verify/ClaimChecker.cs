using System.Diagnostics;
using LeanPolish.Core;

namespace LeanPolish.Replay;

/// <summary>Takes proofs and their statements to one worker. It is not for concurrent use.</summary>
internal sealed class ClaimChecker(WorkerSlot slot, Toolchain toolchain, ReplayOptions options)
{
    // Proofs of one problem usually come together, so one statement is worth remembering.
    private (string Hash, LeanModule Module, CheckResult Result)? lastStatement;

    public async Task<Judgement> CheckAsync(ProofClaim claim, LeanModule module, CancellationToken cancel)
    {
        var clock = Stopwatch.StartNew();
        var judgement = await JudgeAsync(claim, module, cancel);
        return judgement with { Reason = Judge.Abridge(judgement.Reason), WallMs = clock.ElapsedMilliseconds };
    }

    private static Judgement Broken(Statement statement, string reason, int? errors) =>
        new(Verdict.BaselineBroken, $"the statement of {Judge.NameOf(statement.Name)} does not check: {reason}")
        {
            BaselineErrors = errors,
        };

    private async Task<Judgement> JudgeAsync(ProofClaim claim, LeanModule module, CancellationToken cancel)
    {
        var statedImports = claim.Statements.SelectMany(statement => Preamble.HeaderOf(statement.Text).Imports);
        if (toolchain.MissingImports(claim.Text).Except(statedImports).FirstOrDefault() is { } missing)
        {
            return new(Verdict.Fail, $"the module {missing} is not built here. Check --project-root.")
            {
                ErrorCount = 1,
            };
        }

        var stated = new List<CheckResult>();
        foreach (var statement in claim.Statements)
        {
            try
            {
                stated.Add(await StateAsync(claim.TextOf(statement), module, cancel));
            }
            catch (WorkerLostException lost)
            {
                return Broken(statement, lost.Message, errors: null);
            }

            if (stated[^1].Errors is [var first, ..] errors)
            {
                return Broken(statement, first.Message, errors.Count);
            }

            if (stated[^1].After.Count == 0)
            {
                return Broken(statement, "Lean stops before it.", errors: 1);
            }
        }

        try
        {
            return ProofJudge.Of(claim, await ProveAsync(claim.Text, module, cancel), stated, options.AllowedAxioms);
        }
        catch (WorkerLostException lost)
        {
            return new(lost.WatchdogFired ? Verdict.Timeout : Verdict.Fail, lost.Message);
        }
    }

    private async Task<CheckResult> StateAsync(SourceText text, LeanModule module, CancellationToken cancel)
    {
        if (
            lastStatement is { } last
            && last.Hash == text.Hash
            && last.Module.Options.SequenceEqual(module.Options)
            && last.Module.Name == module.Name
        )
        {
            return last.Result;
        }

        var result = await new LeanDocument(slot, module, text, options.Timeout, recheck: false).OpenAsync(cancel);
        lastStatement = (text.Hash, module, result);
        return result;
    }

    private async Task<CheckResult> ProveAsync(SourceText text, LeanModule module, CancellationToken cancel)
    {
        // Code of the proof's own could outlast it in the worker, and sway the verdicts that follow.
        var spoilsWorker = options.Mode == ReplayMode.Fresh || EditVerifier.RunsCode().IsMatch(text.Text);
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
