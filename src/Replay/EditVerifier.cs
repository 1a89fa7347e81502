using System.Diagnostics;
using System.Text.RegularExpressions;
using LeanPolish.Core;

namespace LeanPolish.Replay;

public enum ReplayMode
{
    /// <summary>A process for each edit: the paper's standard.</summary>
    Fresh,

    /// <summary>Imports and the unchanged part of the file stay loaded.</summary>
    Warm,
}

/// <summary>Gives verdicts on edited versions of one file. It is not for concurrent use.</summary>
/// <param name="slot">The worker to use. Nothing else may use it between calls.</param>
/// <param name="path">Where the file is, which decides its module name and options.</param>
/// <param name="options">The mode, time limit and allowed axioms.</param>
public sealed partial class EditVerifier(WorkerSlot slot, string path, ReplayOptions options)
{
    private readonly LeanModule target = slot.Lean.ModuleAt(path);
    private Baseline? baseline;
    private LeanDocument? loaded;

    /// <summary>Splices nothing and trusts nothing: compares what Lean makes of the two texts.</summary>
    public async Task<Judgement> VerifyAsync(SourceText source, SourceText edited, CancellationToken cancel)
    {
        if (baseline?.Hash != source.Hash)
        {
            baseline = await BaselineAsync(source, cancel);
        }

        if (baseline.Broken is { } broken)
        {
            return broken;
        }

        var clock = Stopwatch.StartNew();
        Judgement judgement;
        try
        {
            judgement = baseline.Compiled is { } compiled
                ? await CompileAsync(edited, compiled, cancel)
                : Judge.Of(await CheckAsync(source, edited, cancel), edited, options.AllowedAxioms);
        }
        catch (WorkerLostException lost)
        {
            judgement = new(lost.WatchdogFired ? Verdict.Timeout : Verdict.Fail, lost.Message);
        }

        return judgement with
        {
            BaselineErrors = 0,
            WallMs = clock.ElapsedMilliseconds,
        };
    }

    /// <summary>Words that let a text run its own code, which could outlast the row in a shared worker.</summary>
    [GeneratedRegex(
        @"run_(tac|cmd|meta|elab|conv)|by_elab|#eval|#guard|eval%|\b(elab|elab_rules|macro|macro_rules|simproc|unsafe|implemented_by|extern|initialize)\b"
    )]
    internal static partial Regex RunsCode();

    private static Judgement Broken(string reason, int? errors) =>
        new(Verdict.BaselineBroken, reason) { BaselineErrors = errors };

    private async Task<CheckResult> CheckAsync(SourceText source, SourceText edited, CancellationToken cancel)
    {
        if (
            options.Mode == ReplayMode.Warm
            && Header.Of(edited).Key == Header.Of(source).Key
            && RunsCode().Count(edited.Text) <= RunsCode().Count(source.Text)
        )
        {
            return await loaded!.CheckAsync(edited, heartbeats: 0, whole: false, cancel);
        }

        // Names and examples pair up over the whole file here, so the baseline must cover all of it too.
        baseline = baseline! with { Declared = baseline.Declared ?? (await OpenAloneAsync(source, cancel)).After };
        return await OpenAloneAsync(edited, cancel) with { Before = baseline.Declared };
    }

    private async Task<CheckResult> OpenAloneAsync(SourceText text, CancellationToken cancel)
    {
        using var own = new WorkerSlot(slot.Lean);
        return await new LeanDocument(own, target, text, options.Timeout, recheck: true).OpenAsync(cancel);
    }

    private async Task<Baseline> BaselineAsync(SourceText source, CancellationToken cancel)
    {
        if (source.EncodingProblem is { } problem)
        {
            return new(source.Hash, Broken(problem, null));
        }

        try
        {
            var adoptable =
                baseline is { Broken: null }
                && loaded is not null
                && Header.Of(loaded.Text).Key == Header.Of(source).Key;
            if (options.Mode == ReplayMode.Warm && !adoptable)
            {
                loaded = new(slot, target, source, options.Timeout, recheck: true) { ReusesSteps = true };
            }

            var result = await (
                adoptable
                    ? loaded!.AdoptAsync(source, cancel)
                    : loaded?.OpenAsync(cancel) ?? OpenAloneAsync(source, cancel)
            );
            return result.Errors is [var first, ..]
                ? new(source.Hash, Broken(Judge.Describe(first, source), result.Errors.Count))
                : new(source.Hash, null, Declared: adoptable ? null : result.After);
        }
        catch (WorkerLostException lost)
        {
            return new(source.Hash, Broken(lost.Message, null));
        }
        catch (WorkerUnavailableException)
        {
            var compiled = await slot.Lean.CompileAsync(target, source, options.Timeout, cancel);
            var reason = compiled.Errors is [var first, ..] ? first : "Lean ran out of time.";
            return new(
                source.Hash,
                compiled.Succeeded ? null : Broken(reason, compiled.Errors.Count) with { CompileOnly = true },
                Compiled: compiled
            );
        }
    }

    private async Task<Judgement> CompileAsync(SourceText edited, Compilation before, CancellationToken cancel)
    {
        var after = await slot.Lean.CompileAsync(target, edited, options.Timeout, cancel);
        var verdict =
            after.TimedOut ? Verdict.Timeout
            : !after.Succeeded ? Verdict.Fail
            : after.SorryWarnings > before.SorryWarnings ? Verdict.IntroducesSorry
            : Verdict.Pass;
        return new(verdict, after.Errors is [var first, ..] ? first : "")
        {
            ErrorCount = after.Errors.Count,
            ExitCode = after.ExitCode,
            CompileOnly = true,
        };
    }

    private sealed record Baseline(
        string Hash,
        Judgement? Broken,
        IReadOnlyList<Declared>? Declared = null,
        Compilation? Compiled = null
    );
}
