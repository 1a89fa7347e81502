namespace LeanPolish.Replay;

/// <summary>A statement, where it stands, and what was found.</summary>
/// <param name="Id">Its row's id, or its name.</param>
/// <param name="Row">The row or the Lean file that holds it.</param>
/// <param name="Problem">What it asks.</param>
internal sealed record VettedStatement(string Id, TheoremRow Row, BenchmarkProblem Problem)
{
    public IReadOnlyList<Finding> Findings { get; set; } = [];

    public string File => Row.File ?? Row.Origin;

    public long Line => Row.File is null ? Row.Line : Problem.Theorem!.Line;

    public static IEnumerable<VettedStatement> In(TheoremRow row)
    {
        var text = row.StatedText ?? row.Proofs[0].Text;
        var whole = BenchmarkProblem.Whole(text, $"{Path.GetFileName(row.Origin)}:{row.Line}", row.Origin);
        var problems = row.File is null && whole.Holes < 2 ? [whole] : BenchmarkProblem.Each(text, row.Origin);
        return from problem in problems
            select new VettedStatement(row.Id ?? problem.Name, row, problem with { IsTrusted = row.IsOwnFile });
    }
}
