namespace LeanPolish.Replay;

/// <summary>Finds the faults of one statement after another. It is not for concurrent use.</summary>
internal sealed class StatementExaminer(WorkerGroup workers, Toolchain toolchain, ReplayOptions options)
{
    private readonly AnswerJudge judge = new(workers, toolchain, options);

    public async Task<List<Finding>> ExamineAsync(BenchmarkProblem problem, LeanModule module, CancellationToken cancel)
    {
        var error = "there is no Lean theorem in it";
        foreach (var text in problem.IsReadable ? problem.Spellings : [])
        {
            var (errors, examined) = await AskAsync(text, problem, module, cancel);
            if (errors is [var first, ..])
            {
                error = first.Message;
                continue;
            }

            if (examined is null)
            {
                return [Vetter.Unchecked("it asks for data and states no proposition")];
            }

            var proved = await ProvedFaultAsync(examined, text, problem, module, cancel);
            return
            [
                .. proved.Concat(examined.Remarks()).Select(finding => finding with { Statement = examined.Statement }),
            ];
        }

        return [new(FindingKind.Broken, Certain: true, "It does not compile on this Lean and these libraries.", error)];
    }

    /// <summary>
    /// The statement's file, with a proof from <c>False</c> or a proof of its negation in place of the theorem.
    /// </summary>
    private static Finding? Suspicion(Examined examined, string text)
    {
        var theorem = LeanOutline.Of(text).Declarations[^1];
        string File(string declaration) => $"{text[..theorem.Begin]}{declaration}\n{text[theorem.End..].TrimStart()}";
        Finding False(string message, string proof) =>
            new(
                FindingKind.False,
                Certain: true,
                message,
                File($"theorem counterexample : ¬ ({examined.Explicit}) :=\n  {proof}")
            );

        if (examined.Contradiction is { } tactic)
        {
            var proof = File($"{theorem.Statement}\n  := by intros; exfalso; {tactic}");
            return new(FindingKind.Vacuous, Certain: true, "Its hypotheses contradict each other.", proof);
        }

        if (examined.Counterexample is { } found)
        {
            var arguments = string.Concat(found.Arguments.Select(argument => $" ({argument})"));
            var message = found.Values is [] ? "It is false." : $"It is false for {string.Join(", ", found.Values)}.";
            return False(message, $"fun claim => absurd (@claim{arguments}) (by {found.Refutation})");
        }

        return examined.Refutation is null ? null : False("Its negation is provable.", $"by {examined.Refutation}");
    }

    /// <summary>
    /// Nothing is called false or vacuous unless its evidence gets the right verdict against the statement.
    /// </summary>
    private async Task<Finding[]> ProvedFaultAsync(
        Examined examined,
        string text,
        BenchmarkProblem problem,
        LeanModule module,
        CancellationToken cancel
    )
    {
        if (Suspicion(examined, text) is not { } finding)
        {
            return [];
        }

        var sample = new Sample
        {
            Fields = [],
            Origin = problem.Origin,
            Id = problem.Name,
            Problem = problem,
            Answer = new(finding.Evidence) { IsTrusted = problem.IsTrusted },
        };
        var judgement = await judge.JudgeAsync(sample, module, cancel);
        var expected = finding.Kind == FindingKind.False ? Verdict.Disproved : Verdict.Pass;
        var doubt = $"it seems {Json.NameOf(finding.Kind)}, but the proof of that does not check: {judgement.Reason}";
        return [judgement.Verdict == expected ? finding : Vetter.Unchecked(Judge.Abridge(doubt))];
    }

    /// <summary>
    /// Code of a statement's own could outlast it in the worker, so such a one gets a process to itself.
    /// </summary>
    private async Task<(IReadOnlyList<Problem> Errors, Examined? Examined)> AskAsync(
        string text,
        BenchmarkProblem problem,
        LeanModule module,
        CancellationToken cancel
    )
    {
        async Task<(IReadOnlyList<Problem>, Examined?)> AskInAsync(WorkerSlot worker, string? trusted)
        {
            var document = new LeanDocument(worker, module, SourceText.From(text), options.Timeout, recheck: false)
            {
                Trusted = trusted,
            };
            var errors = (await document.OpenAsync(cancel)).Errors;
            var examined = errors is []
                ? await worker.AskAsync<Examined[]>("vet", VetRequest.Default, options.Timeout, cancel)
                : [];
            return (errors, examined.FirstOrDefault());
        }

        try
        {
            return await AskInAsync(workers.Main, trusted: "");
        }
        catch (OwnCodeException) when (options.Limits.RunsAnyCode || problem.IsTrusted)
        {
            using var alone = new WorkerSlot(workers.Main.Lean);
            return await AskInAsync(alone, trusted: null);
        }
    }
}
