using System.Diagnostics;
using LeanPolish.Core;
using LeanPolish.Replay;

namespace LeanPolish.Engine;

/// <summary>Shortens one file. Whatever goes wrong in Lean costs this file only.</summary>
public static class FilePolisher
{
    public static async Task<FileResult> PolishAsync(
        WorkerSlot slot,
        ProofInput input,
        SourceText source,
        PolishOptions options,
        CancellationToken cancel
    )
    {
        var clock = Stopwatch.StartNew();
        var target = slot.Lean.ModuleAt(input.Path);
        var document = new LeanDocument(slot, target, source, options.Watchdog, recheck: false);
        FileHistory history;
        try
        {
            history = source.EncodingProblem is { } problem
                ? FileHistory.Failed(source, FailureCause.Unreadable, problem)
                : await ShortenAsync(slot.Lean, target, document, options, cancel);
        }
        catch (WorkerLostException lost)
        {
            history = FileHistory.Failed(
                source,
                lost.WatchdogFired ? FailureCause.Watchdog : FailureCause.WorkerDied,
                lost.Message
            );
        }

        history = history with
        {
            WatchdogFired = history.WatchdogFired || document.WatchdogFired,
            WallMs = clock.ElapsedMilliseconds,
        };
        return FileResult.Of(history, new(input, slot.Lean.Version, slot.Lean.MathlibRevision, options));
    }

    private static async Task<FileHistory> ShortenAsync(
        ILean lean,
        LeanModule target,
        LeanDocument document,
        PolishOptions options,
        CancellationToken cancel
    )
    {
        var source = document.Text;
        var opened = await document.OpenAsync(cancel);
        if (opened.Errors is [var error, ..])
        {
            return FileHistory.Failed(source, FailureCause.DoesNotCompile, Judge.Describe(error, source));
        }

        if (opened.After.FirstOrDefault(declared => declared.Axioms.Contains(Judge.SorryAxiom)) is { } unfinished)
        {
            return FileHistory.Failed(
                source,
                FailureCause.HoldsSorry,
                $"{Judge.NameOf(unfinished.Name)} depends on sorry"
            );
        }

        var session = new FileSession(document, opened, options, cancel);
        var costs = await RunRoundsAsync(session);

        // Every round was kernel-checked in the worker. Plain `lean` has the last word, and if it objects, rounds are undone from the last.
        var history = new FileHistory(source, session.Layers)
        {
            Pools = session.Pools,
            Detections = session.Detections,
            HeartbeatsOriginal = costs[0],
            HeartbeatsShortened = costs[^1],
        };
        while (
            history.Layers is [.., var last]
            && await lean.CompileAsync(target, last.Result, options.Watchdog, cancel) is { Succeeded: false } objection
        )
        {
            history = history with
            {
                Layers = [.. history.Layers.Where(layer => layer.Round < last.Round)],
                HeartbeatsShortened = costs[last.Round - 1],
                WatchdogFired = history.WatchdogFired || objection.TimedOut,
                Cause =
                    last.Round > 1 ? null
                    : objection.TimedOut ? FailureCause.Watchdog
                    : FailureCause.FreshCheckFailed,
                Error = objection.Errors is [var first, ..] ? first : "Lean ran out of time.",
            };
        }

        return history;
    }

    /// <returns>The cost of checking the file at the start and after each round.</returns>
    private static async Task<List<long>> RunRoundsAsync(FileSession session)
    {
        var options = session.Options;
        var costs = new List<long> { session.Cost.Original };
        for (
            var again = true;
            again && session.Round < (options.Fixpoint ? options.MaxRounds : 1);
            costs.Add(session.Cost.Current)
        )
        {
            var progress = (session.Layers.Count, session.Banned.Count);
            session.Round++;
            if (options.Profile != Profile.Max || (options.CompleteMenu && session.Round == 1))
            {
                await PaperPass.RunAsync(session);
            }

            if (options.Profile == Profile.Max)
            {
                await MaxPass.RunAsync(session);
            }

            again = progress != (session.Layers.Count, session.Banned.Count);
        }

        return costs;
    }
}
