namespace LeanPolish.Replay;

/// <summary>A line of <c>findings.jsonl</c>.</summary>
internal sealed record FindingRow(
    string Id,
    FindingKind Kind,
    bool Certain,
    string File,
    long Line,
    string Message,
    string Evidence,
    string? EvidenceFile,
    string Statement,
    string? Subterm,
    string ProblemKey,
    string? StatementKey
)
{
    public static FindingRow Of(VettedStatement at, Finding found, string? evidenceFile) =>
        new(
            at.Id,
            found.Kind,
            found.Certain,
            at.File,
            at.Line,
            found.Message,
            found.Evidence,
            evidenceFile,
            found.Statement,
            found.Subterm,
            at.Problem.Key,
            at.Problem.Theorem?.StatementKey
        );
}
