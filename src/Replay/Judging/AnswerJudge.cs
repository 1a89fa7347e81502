namespace LeanPolish.Replay;

/// <summary>Gives whole proofs their verdicts. It is not for concurrent use.</summary>
internal sealed class AnswerJudge(WorkerGroup workers, Toolchain toolchain, ReplayOptions options)
{
    private readonly TermJudge lean = new(workers, options);

    public StatementCache Statements { get; init; } = new();

    public async Task<Judgement> JudgeAsync(Sample sample, LeanModule module, CancellationToken cancel)
    {
        Task<Judgement> WithoutWorkerAsync() =>
            new PlainAnswerJudge(workers.Main.Lean, module, options).JudgeAsync(sample, cancel);

        if (MissingImport(sample) is { } missing)
        {
            return missing;
        }

        try
        {
            return await (
                options.Mode == ReplayMode.Plain ? WithoutWorkerAsync() : SurviveAsync(sample, module, cancel)
            );
        }
        catch (WorkerUnavailableException)
        {
            return await WithoutWorkerAsync();
        }
    }

    public static Judgement Broken(BenchmarkProblem problem, string reason, int? errors) =>
        new(Verdict.BaselineBroken, $"the statement of {problem.Name} does not check: {reason}")
        {
            BaselineErrors = errors,
        };

    /// <summary>The verdicts that another reading of the same answer could mend.</summary>
    public static bool MayBeMisread(Judgement judgement) =>
        judgement.Verdict is Verdict.Fail or Verdict.StatementChanged;

    /// <summary>The statement must not get the blame for the answer's imports.</summary>
    private Judgement? MissingImport(Sample sample)
    {
        var stated = Header.Of(sample.Problem?.Text ?? "").Imports;
        var missing = toolchain.MissingImports(SourceText.From(sample.Imports.Key)).Except(stated).FirstOrDefault();
        return missing is null
            ? null
            : new(Verdict.Fail, $"the module {missing} is not built here. Check --project-root.") { ErrorCount = 1 };
    }

    private async Task<Judgement> SurviveAsync(Sample sample, LeanModule module, CancellationToken cancel)
    {
        PosedProblem? posed = null;
        try
        {
            var poser = new ProblemPoser(file => StateAsync(file, sample, module, cancel));
            posed = sample.Problem is null ? null : await poser.PoseAsync(sample);
            return await JudgeUnderAsync(posed, sample, module, cancel);
        }
        catch (WorkerLostException lost) when (!lost.IsAccident)
        {
            if (!lost.WatchdogFired && !await lean.CanImportAsync(sample.Imports, module, cancel))
            {
                throw WorkerLostException.Accident(lost.Message);
            }

            var wasStating = sample.Problem is not null && posed is null;
            return wasStating ? Broken(sample.Problem!, lost.Message, errors: null) : Judgement.Of(lost);
        }
    }

    private Task<Elaborated> StateAsync(string file, Sample sample, LeanModule module, CancellationToken cancel)
    {
        var trusted = sample.Problem!.IsTrusted ? file : "";
        var key = Sha256.OfParts([file, module.Name, .. module.Options.Select(option => $"{option}")]);
        return Statements.GetAsync(
            key,
            () => lean.StateAsync(new(file, module, trusted), sample.Imports, cancel),
            cancel
        );
    }

    private async Task<Judgement> JudgeUnderAsync(
        PosedProblem? posed,
        Sample sample,
        LeanModule module,
        CancellationToken cancel
    )
    {
        if (posed?.Elaborated.Errors is [var error, ..])
        {
            return await BlameAsync(
                Broken(sample.Problem!, error.Message, posed.Elaborated.Errors.Count),
                sample,
                module,
                cancel
            );
        }

        var trusted =
            (sample.Answer.IsTrusted ? sample.Answer.Code : "")
            + (sample.Problem?.IsTrusted == true ? posed!.Text : "");
        Judgement? best = null;
        var parses = false;
        foreach (var reading in sample.Answer.ReadingsUnder(posed, sample.Imports))
        {
            if (best is not null && (!MayBeMisread(best) || (reading.IsOtherForm && parses)))
            {
                break;
            }

            var proved = await lean.ProveAsync(new(reading.Text, module, trusted), cancel);
            var judgement = Judge.FailureOf(proved.Errors, proved.Text)
                ?? await CompareAsync(sample, posed, proved, cancel);
            judgement = judgement with { Feedback = Feedback.Of(proved, posed) };
            best = best is null || !MayBeMisread(judgement) || (proved.Parses && !parses) ? judgement : best;
            parses |= proved.Parses;
        }

        return best!;
    }

    /// <summary>A statement that needs an <c>open</c> line is not broken just because the answer's is.</summary>
    private async Task<Judgement> BlameAsync(
        Judgement broken,
        Sample sample,
        LeanModule module,
        CancellationToken cancel
    )
    {
        var opens = ProblemPoser.OpensOf(sample.Answer);
        var stated = ProblemPoser.OpensOf(new(sample.Problem!.Text));
        if (opens == "" || stated != "")
        {
            return broken;
        }

        var header = $"{sample.Imports.AsPlainImports().Key}\n{opens}";
        var opened = await lean.StateAsync(new(header, module, ""), sample.Imports, cancel);
        return Judge.FailureOf(opened.Errors, opened.Text) ?? broken;
    }

    private async Task<Judgement> CompareAsync(
        Sample sample,
        PosedProblem? posed,
        Elaborated proved,
        CancellationToken cancel
    )
    {
        var request = new CompareRequest(sample.Imports.AsPlainImports().Key, posed?.Elaborated.Terms, proved.Terms);
        var comparison = await lean.CompareAsync(request, cancel);
        if (comparison.Objection is null && comparison.Holes < sample.Problem?.Holes)
        {
            return Broken(sample.Problem, "Lean does not come to all of its holes.", errors: 1);
        }

        var difference = comparison.Difference
            ?? (posed is null ? Absence(comparison, sample, proved.Text.Text) : null);
        return (comparison with { Difference = difference }).Judge(options.AllowedAxioms, proved.RanOwnCode);
    }

    /// <summary>Why a text that has no statement to answer to proves nothing, or null.</summary>
    private static string? Absence(Comparison comparison, Sample sample, string text)
    {
        var afterExit = LeanOutline.Of(text).Commands.SkipWhile(command => command.Keyword != "#exit");
        if (afterExit.FirstOrDefault(command => command.IsTheorem) is { } skipped)
        {
            return $"{BenchmarkProblem.NameOf(skipped)} stands after #exit";
        }

        return comparison.Declarations == 0 && !sample.Answer.IsSnippet ? "the text declares nothing" : null;
    }
}
