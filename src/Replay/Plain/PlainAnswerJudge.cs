using System.Text.RegularExpressions;

namespace LeanPolish.Replay;

/// <summary>
/// Judges a whole proof with plain <c>lean</c> alone. It passes only an answer that repeats the problem's definitions
/// word for word and adds nothing but theorems, since the probes cannot show what anything else does.
/// </summary>
internal sealed partial class PlainAnswerJudge(ILean lean, LeanModule module, ReplayOptions options)
{
    public async Task<Judgement> JudgeAsync(Sample sample, CancellationToken cancel)
    {
        ProbedText? stated = null;
        async Task<Elaborated> StateAsync(string file)
        {
            stated = await ProbeAsync(file, sample.Problem!.IsTrusted, cancel);
            var failure = PlainJudge.FailureOf(stated, [.. stated.Errors]);
            return new(failure is null ? [] : [new(0, failure.Reason)], Parses: true, Terms: null);
        }

        var posed = sample.Problem is null ? null : await new ProblemPoser(StateAsync).PoseAsync(sample);
        if (posed?.Elaborated.Errors is [var error, ..])
        {
            return AnswerJudge.Broken(sample.Problem!, error.Message, errors: null) with { WithoutWorker = true };
        }

        Judgement? best = null;
        var readings = sample.Answer.ReadingsUnder(posed, sample.Imports);
        foreach (var reading in readings.TakeWhile(_ => best is null || AnswerJudge.MayBeMisread(best)))
        {
            var answer = await ProbeAsync(reading.Text, sample.Answer.IsTrusted, cancel);
            var judgement = PlainJudge.FailureOf(answer, [.. answer.Errors]) ?? Compare(stated, answer);
            judgement = judgement with { Feedback = new(reading.Text, stated?.Source.Text ?? "") };
            best = best is null || !AnswerJudge.MayBeMisread(judgement) ? judgement : best;
        }

        return best! with
        {
            WithoutWorker = true,
            VisibleChange = null,
        };
    }

    /// <summary>A text's commands, without those that only import or raise a limit.</summary>
    private static List<Passage> Substance(ProbedText? text) =>
        [
            .. from passage in text?.Passages ?? []
            where !Setting().IsMatch(passage.Text)
            select passage with
            {
                Text = GoalHash.Normalize(passage.Text),
            },
        ];

    private static bool IsClaim(Passage passage) => passage.IsTheorem || passage.Keyword == "example";

    /// <summary>The first command of the answer whose effect the probes do not show, if there is one.</summary>
    private static Passage? Unseen(ProbedText? stated, ProbedText answer)
    {
        var (problem, given) = (Substance(stated), Substance(answer));
        var context = problem[..(problem.FindLastIndex(passage => passage.IsDeclaration && !IsClaim(passage)) + 1)];
        var changed = context.Where((passage, index) => passage != given.ElementAtOrDefault(index));

        bool IsShown(Passage passage) =>
            passage.IsDeclaration
                ? (IsClaim(passage) || (stated is null && passage.IsPlainDefinition))
                    && passage is { ReachesOut: false, Modifiers: "" or "noncomputable" }
                    && answer.Declared.Any(declared => declared.Name == passage.Name)
                : problem.Contains(passage) || IsOpening(passage);

        return changed.Concat(given.Skip(context.Count).Where(passage => !IsShown(passage))).FirstOrDefault();
    }

    private static bool IsOpening(Passage passage) =>
        Opening().Match(passage.Text) is { Success: true } open
        && !(passage with { Text = open.Groups[1].Value }).ReachesOut;

    [GeneratedRegex(@"\A(import [\w.]+|set_option (maxHeartbeats|maxRecDepth) \d+(\s+in)?)\s*\z")]
    private static partial Regex Setting();

    [GeneratedRegex(@"\Aopen ([\w. ]+)\z")]
    private static partial Regex Opening();

    /// <summary>The first definition that the problem leaves for the answer to fill, if there is one.</summary>
    private static Passage? OpenDefinition(ProbedText? stated) =>
        stated?.Passages.FirstOrDefault(passage =>
            !IsClaim(passage)
            && stated.Declared.Any(one => one.Name == passage.Name && one.Axioms.Contains(Judge.SorryAxiom))
        );

    private Judgement Compare(ProbedText? stated, ProbedText answer)
    {
        if (OpenDefinition(stated) is { } open)
        {
            return new(Verdict.VerifierError, $"only the worker can judge a value for {Judge.NameOf(open.Name)}");
        }

        var wanted = (stated?.Declared ?? []).Select(declared =>
            declared with
            {
                Axioms = [.. declared.Axioms.Except([Judge.SorryAxiom])],
            }
        );
        var judgement = Judge.Compare([.. wanted], answer.Declared, options.AllowedAxioms);
        if (judgement.Verdict != Verdict.Pass)
        {
            return judgement with { ErrorCount = 0 };
        }

        var unanswered = stated?.Passages.FirstOrDefault(passage =>
            IsClaim(passage) && !stated.Declared.Any(declared => declared.Name == passage.Name)
        );
        if ((unanswered ?? Unseen(stated, answer)) is { } unseen)
        {
            return new(Verdict.VerifierError, $"only the worker can judge an answer with `{unseen.Text}`");
        }

        return answer.Declared is []
            ? new(Verdict.StatementChanged, "the text declares nothing")
            : judgement with
            {
                Axioms = [.. answer.Declared.SelectMany(declared => declared.Axioms).Distinct()],
            };
    }

    private Task<ProbedText> ProbeAsync(string text, bool isTrusted, CancellationToken cancel) =>
        isTrusted || options.Limits.RunsAnyCode || !OwnCode.IsIn(text)
            ? ProbedText.CompileAsync(lean, module, SourceText.From(text), options.Timeout, cancel)
            : throw new OwnCodeException();
}
