using CsvHelper;

namespace LeanPolish.Replay;

/// <summary>Writes an evaluation as a table of problems and as a page.</summary>
internal sealed class EvaluationFiles(Evaluation evaluation, ProofSummary summary)
{
    public const string Page = "scores.html";

    private const int MostProblemsShown = 2000;

    private readonly List<int> columns = [.. evaluation.FilledColumns];

    // Where models have no names, no table needs a column for them.
    private readonly int firstColumn = evaluation.Models is [""] ? 1 : 0;

    public void Write(OutputFolder folder)
    {
        using (var csv = CsvWriter.ToFile(folder.DraftOf("problems.csv")))
        {
            csv.WriteRecord([.. ProblemHeadings().Select(CsvCell.AsText)]);
            foreach (var row in ProblemRows())
            {
                csv.WriteRecord([.. row.Select(cell => CsvCell.AsText($"{cell}"))]);
            }
        }

        string[] body = [.. Scores(), .. summary.Comparisons.SelectMany(Comparison), .. Causes(), .. Problems()];
        AtomicFile.WriteText(folder.DraftOf(Page), Html.Page("Scores", body));
    }

    private static IEnumerable<string> Comparison(ModelComparison pair)
    {
        static string OnlySolvedBy(string model, IReadOnlyList<string> problems) =>
            $"<details>{Html.Element("summary", $"Problems that only {model} solves: {problems.Count}")}"
            + $"{Html.Element("p", string.Join(", ", problems))}</details>";

        var rows = pair.Difference.Select(at => new object[] { $"pass@{at.Key}", at.Value });
        yield return Html.Element("h2", $"{pair.First} against {pair.Second}");
        yield return Html.Element(
            "p",
            "Both are scored on the same resamples. An interval that holds 0 shows no difference."
        );
        yield return Html.Table(["Score", $"{pair.First} minus {pair.Second}"], rows);
        yield return OnlySolvedBy(pair.First, pair.OnlyFirst);
        yield return OnlySolvedBy(pair.Second, pair.OnlySecond);
    }

    private string Table(IEnumerable<string> headings, IEnumerable<object[]> rows) =>
        Html.Table(headings.Skip(firstColumn), rows.Select(row => row[firstColumn..]));

    private IEnumerable<string> Scores()
    {
        var budgets = summary.Groups.SelectMany(group => group.PassAtK.Keys).Distinct().Order().ToList();
        object[] RowOf(GroupScore group) =>
            [
                group.Model,
                group.Column == "" ? "all" : $"{group.Column} = {group.Value}",
                $"{group.Solved} of {group.Problems}",
                .. budgets.Select(k => $"{group.PassAtK.GetValueOrDefault(k)}"),
            ];

        yield return Html.Element(
            "p",
            $"{summary.Passed} of {summary.Total} samples pass on Lean {string.Join(", ", summary.LeanVersions)}. "
                + "In brackets is the 95% interval from resampling the problems. "
                + $"Problems with no sample, which count as unsolved: {summary.WithoutSamples}. "
                + $"Samples with no statement to be compared with: {summary.WithoutStatement}."
        );
        yield return Table(
            ["Model", "Problems", "Solved", .. budgets.Select(k => $"pass@{k}")],
            summary.Groups.Select(RowOf)
        );
    }

    private IEnumerable<string> Causes()
    {
        var failures = summary.Causes.ToLookup(count => count.Model, count => count.Samples);
        object[] RowOf(CauseCount count) =>
            [count.Model, count.Cause, count.Samples, $"{100.0 * count.Samples / failures[count.Model].Sum():0.0}%"];

        yield return Html.Element("h2", "Why samples fail");
        yield return Table(["Model", "Cause", "Samples", "Of the failures"], summary.Causes.Select(RowOf));
    }

    private IEnumerable<string> Problems()
    {
        yield return Html.Element("h2", "Problems");
        yield return Html.Element("p", $"This shows up to {MostProblemsShown} lines of problems.csv.");
        yield return Html.Table(ProblemHeadings(), ProblemRows().Take(MostProblemsShown));
    }

    private string[] ProblemHeadings()
    {
        var grouping = columns.Select(column => evaluation.Columns[column]);
        string[] all = ["model", "problem", .. grouping, "samples", "passed", "solved", "commonest_cause"];
        return all[firstColumn..];
    }

    private IEnumerable<object[]> ProblemRows() =>
        from problem in evaluation.Problems
        from model in evaluation.Models
        select RowOf(model, problem, problem.Of(model))[firstColumn..];

    private object[] RowOf(string model, ScoredProblem problem, ScoredProblem own)
    {
        var causes = own.Samples.Where(sample => sample.Cause != "").CountBy(sample => sample.Cause);
        return
        [
            model,
            problem.Name,
            .. columns.Select(column => string.Join(", ", problem.ByColumn(column).Select(group => group.Value))),
            own.Samples.Count,
            own.Passing,
            own.IsSolved ? "true" : "false",
            causes.OrderByDescending(count => count.Value).Select(count => count.Key).FirstOrDefault(""),
        ];
    }
}
