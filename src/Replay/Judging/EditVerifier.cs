using System.Diagnostics;

namespace LeanPolish.Replay;

/// <summary>How rows reach Lean.</summary>
public enum ReplayMode
{
    /// <summary>A process for each edit: the paper's standard.</summary>
    Fresh,

    /// <summary>Imports and the unchanged part of the file stay loaded.</summary>
    Warm,

    /// <summary>Plain <c>lean</c> for each edit, without the worker. The other modes fall back to it where the worker does not build.</summary>
    Plain,
}

/// <summary>Gives verdicts on edited versions of one file. It is not for concurrent use.</summary>
/// <param name="slot">The worker to use. Nothing else may use it between calls.</param>
/// <param name="path">Where the file is, which decides its module name and options.</param>
/// <param name="options">The mode, time limit and allowed axioms.</param>
internal sealed class EditVerifier(WorkerSlot slot, string path, ReplayOptions options)
{
    private readonly LeanModule target = slot.Lean.ModuleAt(path).With(options.LeanOptions);
    private Baseline? baseline;
    private LeanDocument? loaded;

    /// <summary>Whether the file may have errors or hang. An edit then only has to add no fault of its own.</summary>
    public bool FileIsIncomplete
    {
        get => Faults is not null;
        init => Faults = value ? new() : null;
    }

    private KnownFaults? Faults { get; init; }

    /// <summary>The commands whose code may run in a process of its own; null for all.</summary>
    private string? Trusted => field ??= OwnFiles.TrustedIn(path, options.Limits);

    /// <summary>Splices nothing and trusts nothing: compares what Lean makes of the two texts.</summary>
    public Task<Judgement> VerifyAsync(SourceText source, SourceText edited, CancellationToken cancel) =>
        VerifyAsync(source, edited, Regrouping.None, cancel);

    /// <summary>The same for an edit that says which theorems it removes or adds.</summary>
    internal async Task<Judgement> VerifyAsync(
        SourceText source,
        SourceText edited,
        Regrouping regrouping,
        CancellationToken cancel
    )
    {
        if (baseline?.Hash != source.Hash)
        {
            baseline = await BaselineAsync(source, cancel);
        }

        if (baseline.Broken is not null)
        {
            return baseline.Broken;
        }

        var clock = Stopwatch.StartNew();
        var judgement = await JudgeAsync(source, edited, regrouping, cancel);
        return judgement with { BaselineErrors = baseline.Errors, WallMs = clock.ElapsedMilliseconds };
    }

    private static Baseline Broken(SourceText source, string reason, int? errors) =>
        new(source.Hash) { Broken = new(Verdict.BaselineBroken, reason) { BaselineErrors = errors } };

    private static bool ImportsAlike(SourceText first, SourceText second) =>
        Header.Of(first).Key == Header.Of(second).Key;

    private async Task<Judgement> JudgeAsync(
        SourceText source,
        SourceText edited,
        Regrouping regrouping,
        CancellationToken cancel
    )
    {
        if (baseline!.Plain is not null)
        {
            RefuseCodeInPlainLean(edited);
            return await baseline.Plain.JudgeAsync(edited, regrouping, options.AllowedAxioms, cancel);
        }

        try
        {
            return await JudgeInWorkerAsync(source, edited, regrouping, cancel);
        }
        catch (WorkerLostException lost) when (!lost.IsAccident)
        {
            return Judgement.Of(lost);
        }
    }

    private async Task<Judgement> JudgeInWorkerAsync(
        SourceText source,
        SourceText edited,
        Regrouping regrouping,
        CancellationToken cancel
    )
    {
        try
        {
            var isWarm = options.Mode == ReplayMode.Warm && ImportsAlike(source, edited);
            var result = isWarm
                ? await loaded!.CheckAsync(edited, heartbeats: 0, whole: false, cancel)
                : await CheckAloneAsync(source, edited, Trusted ?? source.Text, cancel);
            return regrouping.Judge(result, edited, options.AllowedAxioms);
        }
        catch (OwnCodeException) when (Trusted is null)
        {
            var result = await CheckAloneAsync(source, edited, trusted: null, cancel);
            var judgement = regrouping.Judge(result, edited, options.AllowedAxioms);
            return judgement.Verdict == Verdict.Pass
                ? await ConfirmAsync(judgement, source, edited, cancel)
                : judgement;
        }
    }

    /// <summary>
    /// An edit's own code may have forged its worker's reply, so a worker that never ran it has to agree.
    /// </summary>
    private async Task<Judgement> ConfirmAsync(
        Judgement pass,
        SourceText source,
        SourceText edited,
        CancellationToken cancel
    )
    {
        using var workers = new WorkerGroup(slot.Lean);
        var lean = new TermJudge(workers, options);
        var imports = Header.Of(source).With(Header.Of(edited));
        var before = await lean.StateAsync(new(source.Text, target, source.Text), imports, cancel);
        var after = await lean.ProveAsync(new(edited.Text, target, ""), cancel);
        if (before.Terms is null || after.Terms is null)
        {
            return new(
                Verdict.VerifierError,
                "an edit that brings code of its own cannot be judged in a file with errors"
            );
        }

        var request = new CompareRequest(imports.AsPlainImports().Key, before.Terms, after.Terms) { IsEdit = true };
        var judgement = (await lean.CompareAsync(request, cancel)).Judge(options.AllowedAxioms, ranOwnCode: true);
        return judgement.Verdict == Verdict.Pass ? pass : judgement with { Axioms = null };
    }

    /// <summary>Plain <c>lean</c> cannot be told to refuse code, so the words of the text decide.</summary>
    private void RefuseCodeInPlainLean(SourceText text)
    {
        if (Trusted is not null && OwnCode.IsAdded(Trusted, text.Text))
        {
            throw new OwnCodeException();
        }
    }

    private async Task<CheckResult> CheckAloneAsync(
        SourceText source,
        SourceText edited,
        string? trusted,
        CancellationToken cancel
    )
    {
        // Names and examples pair up over the whole file here, so the baseline must cover all of it too.
        if (baseline!.Declared is null)
        {
            var whole = await OpenAloneAsync(source, isBaseline: true, Trusted, cancel);
            baseline = baseline with { Declared = whole.After };
        }

        var result = await OpenAloneAsync(edited, isBaseline: false, trusted, cancel);
        return result with { Before = baseline.Declared };
    }

    private async Task<CheckResult> OpenAloneAsync(
        SourceText text,
        bool isBaseline,
        string? trusted,
        CancellationToken cancel
    )
    {
        using var own = new WorkerSlot(slot.Lean);
        var document = new LeanDocument(own, target, text, options.Timeout, recheck: true)
        {
            Faults = Faults,
            Trusted = trusted,
        };
        return isBaseline ? await document.OpenAsItIsAsync(cancel) : await document.OpenAsync(cancel);
    }

    private async Task<Baseline> BaselineAsync(SourceText source, CancellationToken cancel)
    {
        if (source.EncodingProblem is not null)
        {
            return Broken(source, source.EncodingProblem, null);
        }

        try
        {
            return options.Mode == ReplayMode.Plain
                ? await PlainBaselineAsync(source, cancel)
                : await WorkerBaselineAsync(source, cancel);
        }
        catch (WorkerLostException lost) when (!lost.IsAccident)
        {
            return Broken(source, lost.Message, null);
        }
        catch (WorkerUnavailableException)
        {
            return await PlainBaselineAsync(source, cancel);
        }
    }

    private async Task<Baseline> WorkerBaselineAsync(SourceText source, CancellationToken cancel)
    {
        // A file's later rounds differ little from its earlier ones, so the loaded text is carried on.
        var adopts = baseline is { Broken: null } && loaded is not null && ImportsAlike(loaded.Text, source);
        var adopted = adopts ? await AdoptAsync(source, cancel) : null;
        var result = adopted ?? await LoadAsync(source, cancel);
        if (result.Errors is [var first, ..])
        {
            return Broken(source, Judge.Describe(first, source), result.Errors.Count);
        }

        return adopted is not null
            ? new(source.Hash) { Errors = baseline!.Errors }
            : new(source.Hash) { Errors = result.KnownErrors.Count, Declared = result.After };
    }

    /// <summary>Null if the text has code that the loaded one lacks.</summary>
    private async Task<CheckResult?> AdoptAsync(SourceText source, CancellationToken cancel)
    {
        try
        {
            return loaded!.AcceptErrors(await loaded.AdoptAsync(source, cancel));
        }
        catch (OwnCodeException)
        {
            return null;
        }
    }

    private Task<CheckResult> LoadAsync(SourceText source, CancellationToken cancel)
    {
        if (options.Mode != ReplayMode.Warm)
        {
            return OpenAloneAsync(source, isBaseline: true, Trusted, cancel);
        }

        // If this text cannot be opened, the next one must not build on it.
        baseline = null;

        // Reuse leaves all of the kernel's work to the second check, which cannot tell whose error it meets.
        loaded = new(slot, target, source, options.Timeout, recheck: true)
        {
            ReusesSteps = !FileIsIncomplete,
            Faults = Faults,
            Trusted = Trusted ?? source.Text,
        };
        return loaded.OpenAsItIsAsync(cancel);
    }

    private async Task<Baseline> PlainBaselineAsync(SourceText source, CancellationToken cancel)
    {
        RefuseCodeInPlainLean(source);
        var plain = await PlainJudge.OfAsync(slot.Lean, target, source, options.Timeout, cancel);
        var broken = plain.Objection(FileIsIncomplete);
        return new(source.Hash)
        {
            Broken = broken,
            Errors = plain.ErrorCount,
            Plain = plain,
        };
    }

    /// <summary>What Lean made of the untouched text.</summary>
    private sealed record Baseline(string Hash)
    {
        /// <summary>The verdict of every edit, if the text cannot serve.</summary>
        public Judgement? Broken { get; init; }

        public int Errors { get; init; }

        /// <summary>All of its declarations, where they have been read.</summary>
        public IReadOnlyList<Declared>? Declared { get; init; }

        public PlainJudge? Plain { get; init; }
    }
}
