namespace LeanPolish.Server;

/// <summary>
/// Verdicts in the words of Kimina's protocol. Its clients call a proof valid if it has no error and no <c>sorry</c>,
/// so whatever else the judge refuses is told as an error.
/// </summary>
internal sealed class KiminaEndpoints(LeanService service)
{
    // The older client looks for these very words, which newer versions of Lean put otherwise.
    private const string SorryWarning = "declaration uses 'sorry'";

    private static readonly Position Start = new(Line: 1, Column: 0);

    public async Task<ResultsReply<CheckResult>> CheckAsync(CheckSnippets request, CancellationToken cancel)
    {
        var snippets = request.Snippets;
        if (
            snippets is []
            || snippets.Contains(null)
            || snippets.DistinctBy(snippet => snippet.Id).Count() < snippets.Length
        )
        {
            throw new InputException("`snippets` must be a list of one or more objects, each with an id of its own.");
        }

        return new(await ResultsAsync(request, "infotree", cancel));
    }

    public async Task<ResultsReply<OlderResult>> VerifyAsync(VerifyCodes request, CancellationToken cancel)
    {
        static Snippet SnippetOf(OlderSnippet? old) =>
            (old?.Proof ?? old?.Code) is { } code
                ? new(old!.CustomId.ToString(), code)
                : throw new InputException("Each of `codes` needs a `proof` or a `code`.");
        static OlderResult Older(CheckResult result) =>
            new(
                result.Id,
                result.Verdict,
                result.Error,
                result.Response is null ? null : result.Response with { Time = result.Time }
            );

        var check = new CheckSnippets(
            [.. request.Codes.Select(SnippetOf)],
            request.Timeout,
            Reuse: !request.DisableCache,
            Infotree: request.InfotreeType
        );
        return new((await ResultsAsync(check, "infotree_type", cancel)).ConvertAll(Older));
    }

    private static CheckResult ResultOf(Sample sample, CheckSnippets request)
    {
        var judgement = sample.Judgement!;
        var error = judgement.Verdict switch
        {
            Verdict.Timeout => $"Lean REPL command timed out in {request.Timeout} seconds",
            Verdict.VerifierError or Verdict.NeedsSandbox => judgement.Reason,
            _ => null,
        };
        return new(
            sample.Id,
            sample.Elapsed.TotalSeconds,
            judgement.Verdict,
            error,
            error is null ? ResponseOf(judgement) : null
        )
        {
            Diagnostics = request.Debug ? new(judgement.Feedback?.Heartbeats ?? 0) : null,
        };
    }

    private static ReplResponse ResponseOf(Judgement judgement)
    {
        var feedback = judgement.Feedback ?? new("", "");
        var messages = feedback.Messages.Select(MessageOf).ToList();
        var sorries = feedback.Sorries.Select(open => new ReplSorry(StartOf(open), EndOf(open), open.Text)).ToList();

        var isOpen = judgement.Verdict == Verdict.IntroducesSorry && sorries.Count > 0;
        if (isOpen && !messages.Exists(message => message.Data == SorryWarning))
        {
            messages.Add(new("warning", Start, Start, SorryWarning));
        }

        var looksValid = !isOpen && !messages.Exists(message => message.Severity == PlacedMessage.Error);
        if (looksValid && judgement.Verdict != Verdict.Pass)
        {
            messages.Add(
                new(PlacedMessage.Error, Start, Start, $"{Json.NameOf(judgement.Verdict)}: {judgement.Reason}")
            );
        }

        // A sorry in a branch that was given up is in no proof.
        var hasSorries = sorries.Count > 0 && judgement.Verdict != Verdict.Pass;
        return new(Env: 0, messages is [] ? null : messages, hasSorries ? sorries : null);
    }

    private static ReplMessage MessageOf(PlacedMessage message) =>
        new(
            message.Severity,
            StartOf(message),
            EndOf(message),
            message.Text == "declaration uses `sorry`" ? SorryWarning : message.Text
        );

    private static Position StartOf(PlacedMessage message) => new(message.Line, message.Column);

    private static Position EndOf(PlacedMessage message) => new(message.EndLine, message.EndColumn);

    private async Task<List<CheckResult>> ResultsAsync(
        CheckSnippets request,
        string infotreeKey,
        CancellationToken cancel
    )
    {
        if (request.Infotree is not null)
        {
            throw new InputException($"This server gives no info trees. Leave `{infotreeKey}` out.");
        }

        var origin = Path.Combine(service.Lean.Toolchain.Folder, "Snippet");
        var samples = request.Snippets.Select(snippet => Sample.OfSnippet(snippet.Id, snippet.Code, origin)).ToList();
        var options = service.Within(request.Timeout) with
        {
            Mode = request.Reuse ? ReplayMode.Warm : ReplayMode.Fresh,
        };
        await service.JudgeAsync(samples, options, firstPass: false, cancel);
        return samples.ConvertAll(sample => ResultOf(sample, request));
    }
}
