using Fastenshtein;

namespace LeanPolish.Replay;

// lean/LeanPolish/VetProtocol.lean defines these messages and documents each field.
internal sealed record VetRequest(string[] Closers, string[] Guards, long Heartbeats, long SearchHeartbeats)
{
    /// <summary>
    /// Tactics that the imports lack are passed over. The budgets keep a statement to about a second.
    /// </summary>
    public static VetRequest Default { get; } =
        new(
            Closers: ["omega", "decide", "simp_all", "norm_num", "linarith"],
            Guards:
            [
                "omega",
                "decide",
                "assumption",
                "positivity",
                "norm_num",
                "linarith",
                "simp_all <;> omega",
                "intro h; first | linarith | simp_all",
                "nlinarith",
                "exact Nat.one_le_pow _ _ (by omega)",
                "grind",
            ],
            Heartbeats: 1000,
            SearchHeartbeats: 4000
        );
}

internal sealed record StatedVariable(string Name, bool IsAutoBound, bool IsUsed);

internal sealed record Hazard(string Operation, string Term, string Type);

internal sealed record Counterexample(IReadOnlyList<string> Arguments, IReadOnlyList<string> Values, string Refutation);

/// <summary>What the worker found out about a statement.</summary>
internal sealed record Examined(
    string Statement,
    string Explicit,
    IReadOnlyList<StatedVariable> Variables,
    IReadOnlyList<Hazard> Hazards,
    string? Contradiction,
    string? Closer,
    Counterexample? Counterexample,
    string? Refutation
)
{
    private const int MostTypos = 2;

    /// <summary>The findings that need no proof.</summary>
    public IEnumerable<Finding> Remarks()
    {
        var autoBound = Variables.Where(variable => variable.IsAutoBound).Select(AutoBound);
        var unused = Variables.Where(variable => !variable.IsUsed && variable.Name[0] != '_').Select(Unused);
        Finding[] trivial =
            Closer is null || Contradiction is not null
                ? []
                : [new(FindingKind.Trivial, Certain: false, $"It falls to `{Closer}` alone.", Closer)];
        return [.. autoBound, .. Hazards.Select(Unguarded), .. unused, .. trivial];
    }

    private static Finding Unused(StatedVariable variable) =>
        new(FindingKind.Unused, Certain: false, $"Nothing mentions the variable {variable.Name}.", variable.Name)
        {
            Subterm = variable.Name,
        };

    private static Finding Unguarded(Hazard hazard)
    {
        var (kind, risk) = hazard.Operation switch
        {
            "subtraction" => (FindingKind.Truncation, $"is in {hazard.Type}, where it stops at 0"),
            "division" => (FindingKind.Truncation, $"is in {hazard.Type}, where it is rounded"),
            "inverse" => (FindingKind.JunkValue, "may divide by zero, which gives 0"),
            "root" => (FindingKind.JunkValue, "may be the root of a negative number, which is 0"),
            _ => (FindingKind.JunkValue, "may be the logarithm of a number that is not positive"),
        };
        return new(kind, Certain: false, $"`{hazard.Term}` {risk}.", $"{hazard.Term} : {hazard.Type}")
        {
            Subterm = hazard.Term,
        };
    }

    /// <summary>
    /// People leave <c>α</c> or <c>n</c> unbound on purpose. A near miss of a name that is never used is a slip.
    /// </summary>
    private Finding AutoBound(StatedVariable variable)
    {
        var near = Variables
            .Where(other => !other.IsAutoBound)
            .Select(other => (Variable: other, Typos: Levenshtein.Distance(other.Name, variable.Name)))
            .Where(other => other.Typos <= MostTypos && other.Typos < variable.Name.Length)
            .OrderBy(other => other.Typos)
            .Select(other => other.Variable)
            .FirstOrDefault();
        var hint = near is null ? "" : $" It may mean {near.Name}.";
        var message = $"{variable.Name} is never declared, so Lean takes it for any value.{hint}";
        var evidence = near is null ? variable.Name : $"{variable.Name}, near {near.Name}";
        return new(FindingKind.AutoBound, Certain: near is { IsUsed: false }, message, evidence)
        {
            Subterm = variable.Name,
        };
    }
}
