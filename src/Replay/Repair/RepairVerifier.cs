using System.Diagnostics;
using LeanPolish.Core;

namespace LeanPolish.Replay;

/// <summary>Gives verdicts on the repairs of one file. It is not for concurrent use.</summary>
/// <param name="slot">The worker to use. Nothing else may use it between calls.</param>
/// <param name="target">The file's module name and options.</param>
/// <param name="options">The mode, time limit and allowed axioms.</param>
internal sealed class RepairVerifier(WorkerSlot slot, LeanModule target, ReplayOptions options)
{
    // A file's repairs form a chain, so each starts from the text that the one before it left in the worker.
    private BrokenFile? loaded;

    public async Task<Judgement> VerifyAsync(SourceText source, SourceText edited, CancellationToken cancel)
    {
        if (source.EncodingProblem is not null)
        {
            return new(Verdict.BaselineBroken, source.EncodingProblem);
        }

        var clock = Stopwatch.StartNew();
        var addsCode = OwnCode.IsAdded(source.Text, edited.Text);
        var needsOwnWorker = options.Mode != ReplayMode.Warm || addsCode;
        try
        {
            var judgement = options.Mode == ReplayMode.Plain ? NeedsWorker : await JudgeAsync(source, edited, cancel);
            loaded = judgement.Verdict == Verdict.Pass && !needsOwnWorker ? loaded : null;
            return judgement with { WallMs = clock.ElapsedMilliseconds };
        }
        catch (WorkerLostException lost)
        {
            loaded = null;
            return new(lost.WatchdogFired ? Verdict.Timeout : Verdict.Fail, lost.Message);
        }
        catch (WorkerUnavailableException)
        {
            return NeedsWorker;
        }
        finally
        {
            if (needsOwnWorker)
            {
                slot.Dispose();
            }
        }
    }

    private static Judgement NeedsWorker => new(Verdict.VerifierError, "only the worker can judge a repair");

    private async Task<Judgement> JudgeAsync(SourceText source, SourceText edited, CancellationToken cancel)
    {
        if (loaded?.State.Text.Hash != source.Hash)
        {
            var document = new LeanDocument(slot, target, source, options.Timeout, recheck: true) { Faults = new() };
            loaded = new(document, await document.OpenAsItIsAsync(cancel));
        }

        var before = loaded.State;
        if (before.Result.Errors is [var unusable, ..])
        {
            return new(Verdict.BaselineBroken, Judge.Describe(unusable, source));
        }

        var judgement = await new RepairRule(loaded, before, options.AllowedAxioms).JudgeAsync(edited, cancel);
        return judgement with { BaselineErrors = before.Result.KnownErrors.Count };
    }
}
