using System.Diagnostics;

namespace LeanPolish.Engine;

/// <summary>One file from opening to records: its passes, and then the word of plain <c>lean</c>.</summary>
internal sealed class FileRun(WorkerSlot slot, ProofInput input, SourceText source, PolishOptions options)
{
    private readonly LeanModule target = slot.Lean.ModuleAt(input.Path).With(options.LeanOptions);
    private readonly ProfileDefinition profile = ProfileDefinition.Of(options);
    private readonly Stopwatch clock = Stopwatch.StartNew();

    public AnswerJournal? Journal { get; init; }

    /// <summary>Where a large file may borrow a second worker.</summary>
    public SpareWorkers? Spare { get; init; }

    /// <summary>What makes the last check cheaper for files with the same imports.</summary>
    public SavedImports? Imports { get; init; }

    /// <summary>The text whose commands may run code of their own; null for any.</summary>
    public string? Trusted { get; init; }

    /// <summary>Told of each trial.</summary>
    public Action<FileActivity>? Activity { get; init; }

    /// <summary>Given the result so far after each pass that another will follow.</summary>
    public Action<FileResult>? Checkpoint { get; init; }

    public async Task<FileResult> PolishAsync(CancellationToken cancel)
    {
        if (profile.NeedsOwnWorker)
        {
            slot.Dispose();
        }

        var document = DocumentOf(source);
        try
        {
            var mayMove = options.Repairs && source.EncodingProblem is null;
            var moved = mayMove ? await ImportRepair.FindAsync(source, slot.Lean, DocumentOf, cancel) : null;
            document = moved is null ? document : DocumentOf(moved.Layer.Result);
            return ResultOf(await ShortenAsync(document, moved, cancel), document);
        }
        catch (WorkerLostException lost)
        {
            var cause = lost.WatchdogFired ? FailureCause.Watchdog : FailureCause.WorkerDied;
            return ResultOf(FileHistory.Failed(source, cause, lost.Message), document);
        }
        catch (OwnCodeException refusal)
        {
            return ResultOf(FileHistory.Failed(source, FailureCause.NeedsSandbox, refusal.Message), document);
        }
        catch (Exception fault) when (IsOurFault(fault))
        {
            var message = $"LeanPolish has a fault here; please report it with this file. {fault.Message}";
            return ResultOf(FileHistory.Failed(source, FailureCause.EngineFault, message), document);
        }
    }

    /// <summary>Such a fault must not cost a long run its other files.</summary>
    private static bool IsOurFault(Exception fault) =>
        fault
            is ArgumentException
                or InvalidOperationException
                or IndexOutOfRangeException
                or KeyNotFoundException
                or NullReferenceException;

    private LeanDocument DocumentOf(SourceText text) =>
        new(slot, target, text, options.Watchdog, recheck: false)
        {
            Faults = options.AllowsFaults ? new() : null,
            Journal = Journal,
            Trusted = Trusted,
            TimesSteps = profile.TimesSteps,
        };

    private LeanDocument CopyOf(LeanDocument document, WorkerSlot other, SourceText text) =>
        new(other, target, text, options.Watchdog, recheck: false)
        {
            Faults = document.Faults,
            Journal = Journal,
            TimesSteps = profile.TimesSteps,
        };

    private FileResult ResultOf(FileHistory history, LeanDocument document)
    {
        var timed = history with
        {
            WatchdogFired = history.WatchdogFired || document.WatchdogFired,
            WallMs = clock.ElapsedMilliseconds,
        };
        return FileResult.Of(timed, new(input, slot.Lean.Version, slot.Lean.MathlibRevision, options));
    }

    private async Task<FileHistory> ShortenAsync(LeanDocument document, Repair? moved, CancellationToken cancel)
    {
        if (source.EncodingProblem is not null)
        {
            return FileHistory.Failed(source, FailureCause.Unreadable, source.EncodingProblem);
        }

        var opened = await document.OpenAsItIsAsync(cancel);
        if (opened.Errors is [var error, ..])
        {
            return FileHistory.Failed(source, FailureCause.DoesNotCompile, Judge.Describe(error, source));
        }

        var unfinished = opened.After.FirstOrDefault(declared => declared.Axioms.Contains(Judge.SorryAxiom));
        if (unfinished is not null && !options.AllowsFaults)
        {
            return FileHistory.Failed(
                source,
                FailureCause.HoldsSorry,
                $"{Judge.NameOf(unfinished.Name)} depends on sorry"
            );
        }

        var repairs = RepairLog.None;
        if (options.Repairs)
        {
            var repair = new FileRepair(new(document, opened), options, cancel) { Activity = Activity };
            (repairs, opened) = await repair.RunAsync();
            repairs = moved is null ? repairs : repairs with { Repairs = [moved, .. repairs.Repairs] };
        }

        var spare = profile.NeedsOwnWorker ? null : Spare;
        using var second = new SecondWorker(slot.Lean, spare, (own, text) => CopyOf(document, own, text));
        var session = new FileSession(document, opened, options, profile, input.EarlierVersion, cancel)
        {
            Activity = Activity,
            Repairs = repairs,
            SecondWorker = second,
            Review = new(document.Text, opened.Commands, new(slot.Lean, target, document, options.Watchdog)),
        };
        if (!options.RepairOnly)
        {
            void SaveSoFar() => Checkpoint?.Invoke(ResultOf(session.History() with { Interrupted = true }, document));
            await new PassLoop(session, profile).RunAsync(SaveSoFar);
        }

        var check = new FreshCheck(slot.Lean, target, document.Faults, options.Watchdog) { Imports = Imports };
        return await ConfirmAsync(session, check, cancel);
    }

    /// <summary>If plain <c>lean</c> objects to what the worker accepted, rounds are undone from the last.</summary>
    private static async Task<FileHistory> ConfirmAsync(FileSession session, FreshCheck check, CancellationToken cancel)
    {
        var history = session.History();
        while (history.HasNewText)
        {
            var cleared = Debris.Cleared(history, session.Options);
            var objection = await check.ObjectionAsync(cleared.Final, session.Survey.BrokenTexts, cancel);
            if (objection is null)
            {
                return cleared;
            }

            history = history.HasEdits ? history.WithoutLastRound(objection) : history.WithoutRepairs(objection);
        }

        return history;
    }
}
