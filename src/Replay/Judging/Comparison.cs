using System.Text.Json;
using System.Text.Json.Serialization;

namespace LeanPolish.Replay;

// lean/LeanPolish/Protocol.lean defines these messages and documents each field.
internal sealed record Elaborated(IReadOnlyList<Problem> Errors, bool Parses, JsonElement? Terms)
{
    public IReadOnlyList<Problem> Warnings { get; init; } = [];

    public IReadOnlyList<Problem> Notes { get; init; } = [];

    public IReadOnlyList<Problem> Sorries { get; init; } = [];

    public string? Tactic { get; init; }

    public long Heartbeats { get; init; }

    /// <summary>Not from the worker: the text that the errors point into.</summary>
    [JsonIgnore]
    public SourceText Text { get; init; } = SourceText.From("");

    /// <summary>Not from the worker: whether the text ran code of its own there.</summary>
    [JsonIgnore]
    public bool RanOwnCode { get; init; }
}

internal sealed record CompareRequest(string Header, JsonElement? Problem, JsonElement? Answer)
{
    public bool IsEdit { get; init; }
}

internal sealed record AxiomUse(string User, string Used);

/// <summary>What the kernel made of an answer's terms, beside its problem's.</summary>
internal sealed record Comparison(
    string? Objection,
    int Holes,
    int Declarations,
    string? Difference,
    bool IsDisproof,
    IReadOnlyList<AxiomUse> Uses,
    IReadOnlyList<string> Granted,
    IReadOnlyList<string> Doubtful
)
{
    /// <param name="allowedAxioms">Those that the user allows, beside the standard ones and the problem's own.</param>
    /// <param name="ranOwnCode">
    /// Such code can make native evaluation say anything, so it forfeits that allowance.
    /// </param>
    public Judgement Judge(IEnumerable<string> allowedAxioms, bool ranOwnCode)
    {
        if (Objection is not null)
        {
            return new(Verdict.Fail, Objection) { ErrorCount = 1, ExitCode = 1 };
        }

        var allowed = Replay.Judge.Allowed(allowedAxioms.Concat(Granted));
        allowed.ExceptWith(ranOwnCode ? [Replay.Judge.NativeAxiom] : []);
        return Decide(Unsoundness(allowed)) with
        {
            Axioms = [.. Uses.Select(use => use.Used).Distinct().Order(StringComparer.Ordinal)],
            ErrorCount = 0,
            ExitCode = 0,
        };
    }

    private Judgement Decide(Judgement? unsoundness) =>
        this switch
        {
            { IsDisproof: true } when unsoundness is null => new(
                Verdict.Disproved,
                "it proves the statement's negation"
            ),
            { Difference: not null } => new(Verdict.StatementChanged, Difference),
            _ when unsoundness is not null => unsoundness,
            { Doubtful: [var name, ..] } => new(
                Verdict.UncheckedAnswer,
                $"the proof holds, but the value of {name} may only restate the question. "
                    + "Read it, or give the benchmark its answer in a comment."
            ),
            _ => new(Verdict.Pass),
        };

    /// <summary>A <c>sorry</c> anywhere comes before an axiom.</summary>
    private Judgement? Unsoundness(HashSet<string> allowed)
    {
        var forbidden = Uses.Where(use => !allowed.Contains(use.Used))
            .OrderBy(use => use.Used != Replay.Judge.SorryAxiom);
        if (forbidden.FirstOrDefault() is not { } first)
        {
            return null;
        }

        var verdict = first.Used == Replay.Judge.SorryAxiom ? Verdict.IntroducesSorry : Verdict.IntroducesAxiom;
        return new(verdict, $"{Replay.Judge.NameOf(first.User)} depends on {first.Used}");
    }
}
