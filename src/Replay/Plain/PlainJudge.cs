namespace LeanPolish.Replay;

/// <summary>
/// Judges edits of one text with plain <c>lean</c> alone. An edit whose effect the probes cannot show never passes:
/// it gets <see cref="Verdict.VerifierError"/>.
/// </summary>
internal sealed class PlainJudge(ILean lean, LeanModule target, ProbedText before, TimeSpan timeout)
{
    public int ErrorCount => before.Errors.Count;

    public static async Task<PlainJudge> OfAsync(
        ILean lean,
        LeanModule target,
        SourceText source,
        TimeSpan timeout,
        CancellationToken cancel
    ) => new(lean, target, await ProbedText.CompileAsync(lean, target, source, timeout, cancel), timeout);

    /// <summary>The verdict of every edit, if the untouched text cannot serve as their baseline.</summary>
    public Judgement? Objection(bool mayHaveErrors)
    {
        var failure = FailureOf(before, mayHaveErrors && before.RanToItsEnd ? [] : [.. before.Errors]);
        return failure is null
            ? null
            : new(Verdict.BaselineBroken, failure.Reason) { BaselineErrors = ErrorCount, WithoutWorker = true };
    }

    public async Task<Judgement> JudgeAsync(
        SourceText edited,
        Regrouping regrouping,
        IEnumerable<string> allowedAxioms,
        CancellationToken cancel
    )
    {
        var after = await ProbedText.CompileAsync(lean, target, edited, timeout, cancel);
        var judgement = FailureOf(after, NewErrors(after)) ?? Compare(after, regrouping, allowedAxioms);
        return judgement with { WithoutWorker = true, VisibleChange = null };
    }

    public static Judgement? FailureOf(ProbedText text, List<LeanMessage> errors)
    {
        if (text.Compilation.TimedOut)
        {
            return new(Verdict.Timeout, "Lean ran out of time.");
        }

        if (errors.Count > 0)
        {
            return new(Verdict.Fail, errors[0].ToString()) { ErrorCount = errors.Count, ExitCode = 1 };
        }

        return text.Crashed
            ? new(Verdict.Fail, text.Compilation.Errors[0]) { ExitCode = text.Compilation.ExitCode }
            : null;
    }

    /// <summary>An error is the file's own if the baseline has one at a line with the same text.</summary>
    private List<LeanMessage> NewErrors(ProbedText after)
    {
        static List<(LeanMessage Error, string Line)> Placed(ProbedText text)
        {
            var lines = text.Source.Text.Split('\n');
            return [.. text.Errors.Select(error => (error, lines.ElementAtOrDefault(error.Line - 1) ?? ""))];
        }

        var known = Placed(before).ConvertAll(placed => placed.Line);
        var fresh = new List<LeanMessage>();
        foreach (var (error, line) in Placed(after))
        {
            if (!known.Remove(line))
            {
                fresh.Add(error);
            }
        }

        return fresh;
    }

    private Judgement Compare(ProbedText after, Regrouping regrouping, IEnumerable<string> allowedAxioms)
    {
        var removed = before.Passages.Where(passage =>
            passage.IsTheorem && regrouping.MayRemove(passage.Name, passage.IsPrivate)
        );
        var stay = before.Passages.Except(removed, ReferenceEqualityComparer.Instance).Cast<Passage>().ToList();
        var declared = before.Declared.Where(one => !removed.Any(passage => passage.Name == one.Name));

        var judgement = Judge.Compare([.. declared], after.Declared, allowedAxioms);
        if (judgement.Verdict == Verdict.Pass && after.Compilation.SorryWarnings > before.Compilation.SorryWarnings)
        {
            judgement = new(Verdict.IntroducesSorry, "one more declaration uses sorry");
        }

        var unseen = judgement.Verdict == Verdict.Pass ? Unseen(stay, after, regrouping) : null;
        if (unseen is not null)
        {
            judgement = new(
                Verdict.VerifierError,
                $"only the worker can judge an edit of {unseen}; see docs/limits.md"
            );
        }

        return judgement with
        {
            ErrorCount = 0,
            ExitCode = 0,
        };
    }

    /// <summary>What the edit touched that the probes do not show, if anything.</summary>
    private string? Unseen(List<Passage> stay, ProbedText after, Regrouping regrouping)
    {
        bool IsPlain(Passage passage) =>
            passage.Modifiers == ""
            || (passage.Modifiers.Trim() == "private" && Regrouping.IsAmong(regrouping.Adds, passage.Name));

        var known = stay.Select(passage => passage.Name).ToHashSet();
        var byAdded = after.Passages.ToLookup(passage =>
            passage.IsTheorem && IsPlain(passage) && !known.Contains(passage.Name)
        );
        var kept = byAdded[false].ToList();
        if (kept.Count != stay.Count)
        {
            return "the file's commands";
        }

        var changed = stay.Zip(kept).Where(pair => pair.First != pair.Second).ToList();
        var reshaped = changed.Where(pair => pair.First with { Text = "" } != pair.Second with { Text = "" });
        var hidden = reshaped
            .Select(pair => pair.Second)
            .Concat(changed.Select(pair => pair.First).Where(passage => !IsShown(passage, before)))
            .Concat(
                changed.Select(pair => pair.Second).Concat(byAdded[true]).Where(passage => !IsShown(passage, after))
            )
            .FirstOrDefault();

        return hidden switch
        {
            null => null,
            { IsDeclaration: true } => Judge.NameOf(hidden.Name),
            _ => "a command that is no declaration",
        };
    }

    private static bool IsShown(Passage passage, ProbedText text)
    {
        var declared = text.Declared.FirstOrDefault(declared => declared.Name == passage.Name);
        if (declared is null || passage.ReachesOut)
        {
            return false;
        }

        // The probes do not show which sorry a declaration rests on, so they cannot tell that it has gained one.
        if (declared.Axioms.Contains(Judge.SorryAxiom))
        {
            return false;
        }

        var usesAuxiliaries = declared
            .Shape.Replace(".{", "", StringComparison.Ordinal)
            .Contains($"{passage.Name}.", StringComparison.Ordinal);
        return passage.IsTheorem || (passage.IsPlainDefinition && !usesAuxiliaries);
    }
}
