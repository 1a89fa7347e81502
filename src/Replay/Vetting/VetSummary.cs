namespace LeanPolish.Replay;

/// <summary>The counts of a run of <see cref="Vetter"/>.</summary>
/// <param name="Total">Statements.</param>
/// <param name="Findings">Findings by kind.</param>
/// <param name="Certain">Statements with a finding that is certain.</param>
/// <param name="Unchecked">Statements that could not be examined in full.</param>
public sealed record VetSummary(int Total, IReadOnlyDictionary<string, int> Findings, int Certain, int Unchecked)
{
    public IReadOnlyList<string> LeanVersions { get; init; } = [];

    internal static VetSummary Of(List<VettedStatement> statements)
    {
        var kinds = statements.SelectMany(statement => statement.Findings).CountBy(finding => finding.Kind);
        int Having(Func<Finding, bool> test) => statements.Count(statement => statement.Findings.Any(test));

        return new(
            statements.Count,
            kinds.OrderBy(kind => kind.Key).ToDictionary(kind => Json.NameOf(kind.Key), kind => kind.Value),
            Having(finding => finding.Certain),
            Having(finding => finding.Kind == FindingKind.Unchecked)
        );
    }
}
