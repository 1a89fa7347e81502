using System.Diagnostics;

namespace LeanPolish.Replay;

/// <summary>Gives verdicts on the repairs of one file. It is not for concurrent use.</summary>
/// <param name="slot">The worker to use. Nothing else may use it between calls.</param>
/// <param name="path">Where the file is, which decides its module name and options.</param>
/// <param name="options">The mode, time limit and allowed axioms.</param>
internal sealed class RepairVerifier(WorkerSlot slot, string path, ReplayOptions options)
{
    private readonly LeanModule target = slot.Lean.ModuleAt(path).With(options.LeanOptions);

    // A file's repairs form a chain, so each starts from the text that the one before it left in the worker.
    private BrokenFile? loaded;

    public async Task<Judgement> VerifyAsync(SourceText source, SourceText edited, CancellationToken cancel)
    {
        if (source.EncodingProblem is not null)
        {
            return new(Verdict.BaselineBroken, source.EncodingProblem);
        }

        var clock = Stopwatch.StartNew();
        var needsOwnWorker = options.Mode != ReplayMode.Warm;
        try
        {
            var judgement = options.Mode == ReplayMode.Plain ? NeedsWorker : await JudgeAsync(source, edited, cancel);
            loaded = judgement.Verdict == Verdict.Pass && !needsOwnWorker ? loaded : null;
            return judgement with { WallMs = clock.ElapsedMilliseconds };
        }
        catch (WorkerLostException lost)
        {
            loaded = null;
            if (lost.IsAccident)
            {
                throw;
            }

            return Judgement.Of(lost);
        }
        catch (OwnCodeException) when (options.Limits.RunsAnyCode)
        {
            loaded = null;
            return new(Verdict.VerifierError, "a repair that changes or adds code of its own cannot be judged");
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
        // Nothing loads under imports that are gone, so all that their successors must do is to load.
        if (MovedImports.RepairsOf(source, slot.Lean).Any(edit => source.Splice(edit).Hash == edited.Hash))
        {
            var moved = await LoadAsync(edited, cancel);
            return moved.State.Result.Errors is [var error, ..]
                ? new(Verdict.Fail, Judge.Describe(error, edited))
                : new(Verdict.Pass);
        }

        var file = await LoadAsync(source, cancel);
        var before = file.State;
        if (before.Result.Errors is [var unusable, ..])
        {
            return new(Verdict.BaselineBroken, Judge.Describe(unusable, source));
        }

        var judgement = await new RepairRule(file, before, options.AllowedAxioms).JudgeAsync(edited, cancel);
        return judgement with { BaselineErrors = before.Result.KnownErrors.Count };
    }

    private async Task<BrokenFile> LoadAsync(SourceText text, CancellationToken cancel)
    {
        if (loaded?.State.Text.Hash != text.Hash)
        {
            loaded = null;
            var document = new LeanDocument(slot, target, text, options.Timeout, recheck: true)
            {
                Faults = new(),
                Trusted = OwnFiles.TrustedIn(path, options.Limits) ?? text.Text,
            };
            loaded = new(document, await document.OpenAsItIsAsync(cancel));
        }

        return loaded;
    }
}
