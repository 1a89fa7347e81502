namespace LeanPolish.Replay;

/// <summary>A sample as scores see it.</summary>
/// <param name="Model">Whose it is.</param>
/// <param name="Passed">Whether it passed.</param>
/// <param name="Cause">Why not.</param>
/// <param name="Cells">Its values in the columns that scores are grouped by; null where it has none.</param>
internal sealed record ScoredSample(string Model, bool Passed, string Cause, string?[] Cells);

/// <summary>A problem with its samples, in their order.</summary>
/// <param name="Name">What reports call it.</param>
/// <param name="Key">What tells it from others.</param>
/// <param name="Cells">Its own values in the columns that scores are grouped by; null where it has none.</param>
/// <param name="Samples">Its samples.</param>
internal sealed record ScoredProblem(string Name, string Key, string?[] Cells, List<ScoredSample> Samples)
{
    /// <summary>Whether the samples after its first pass were left unchecked.</summary>
    public bool StopsAtFirstPass { get; init; }

    public int Passing => Samples.Count(sample => sample.Passed);

    public bool IsSolved => Passing > 0;

    /// <summary>The chance that k proofs, drawn from these without replacement, hold one that passes.</summary>
    public static double PassAt(int k, int proofs, int passing)
    {
        var allFail = 1.0;
        for (var drawn = 0; drawn < Math.Min(k, proofs); drawn++)
        {
            allFail *= Math.Max(0, proofs - passing - drawn) / (double)(proofs - drawn);
        }

        return 1 - allFail;
    }

    /// <summary>Without the later verdicts, only the first k samples can stand for a draw of k.</summary>
    public double PassAt(int k) =>
        StopsAtFirstPass ? Samples.Take(k).Count(sample => sample.Passed) : PassAt(k, Samples.Count, Passing);

    public ScoredProblem Of(string model) => this with { Samples = Samples.FindAll(sample => sample.Model == model) };

    /// <summary>The problem under each value that it or its samples have in a column, with those samples.</summary>
    public IEnumerable<(string Value, ScoredProblem Problem)> ByColumn(int column) =>
        Cells[column] is not null || Samples is []
            ? [(Cells[column] ?? "", this)]
            : Samples
                .GroupBy(sample => sample.Cells[column] ?? "")
                .Select(same => (same.Key, this with { Samples = [.. same] }));
}
