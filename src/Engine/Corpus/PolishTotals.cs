namespace LeanPolish.Engine;

/// <summary>Adds up results one at a time, keeping no rows.</summary>
internal sealed class PolishTotals
{
    private readonly List<FileReport> reports = [];
    private readonly SortedDictionary<string, FamilyShare> families = new(StringComparer.Ordinal);
    private long heartbeatsOriginal;
    private long heartbeatsShortened;
    private int rows;
    private int grouped;

    public void Add(FileResult result)
    {
        reports.Add(result.Report with { TrainingPairs = [] });
        rows += result.Report.TrainingPairs.Count;
        heartbeatsOriginal += result.Timing.HeartbeatsOriginal ?? 0;
        heartbeatsShortened += result.Timing.HeartbeatsShortened ?? 0;

        var allRows = result.Report.TrainingPairs.Select(fields => new Row(fields));
        foreach (var row in allRows.Where(row => row.Outcome == "accepted" && RowTypes.Shortens(row.Type)))
        {
            var share = families.GetValueOrDefault(row.Text("family")) ?? new(row.Text("family"), 0, 0);
            families[share.Family] = share with
            {
                Edits = share.Edits + 1,
                TokensSaved = share.TokensSaved + (row.Number("tokens_saved") ?? 0),
            };
            grouped += row.GroupId == "" ? 0 : 1;
        }
    }

    public PolishSummary Summary() =>
        new()
        {
            Files = reports.Count,
            Shortened = reports.Count(report => report.Status == FileStatus.Shortened),
            TokensOriginal = Sum(report => report.TokensOriginal),
            TokensSaved = Sum(report => report.TokensSaved),
            TokensCompiling = Sum(report => report.Cause is null ? report.TokensOriginal : 0),
            Edits = families.Values.Sum(share => share.Edits),
            GroupedEdits = grouped,
            HeartbeatsOriginal = heartbeatsOriginal,
            HeartbeatsShortened = heartbeatsShortened,
            WatchdogFired = reports.Count(report => report.WatchdogFired),
            FilesRepaired = reports.Count(IsRepairedWhole),
            DeclarationsRepaired = reports.Sum(report => report.Repaired?.Count ?? 0),
            StatementsRespelt = reports.Sum(report => report.Repaired?.Count(one => one.StatementRespelt) ?? 0),
            DeclarationsLeft = reports.Sum(report => report.Left?.Count ?? 0),
            BudgetsSpent = reports.Sum(report => report.BudgetSpent?.Count ?? 0),
            Interrupted = reports.Count(report => report.Interrupted),
            IsFinal = reports.TrueForAll(report => report.IsFinal),
            Families = [.. families.Values],
            Failures =
            [
                .. reports
                    .Where(report => report.Cause is not null)
                    .Select(report => new FileFailure(report.File, report.Cause!.Value, report.Error ?? "")),
            ],
        };

    /// <summary>The layout of the authors' <c>optimization_report.json</c>.</summary>
    public object DriverReport() =>
        new
        {
            FormatVersion = 1,
            TotalFiles = reports.Count,
            TotalBytesSaved = Sum(report => report.BytesSaved),
            TotalTokensSaved = Sum(report => report.TokensSaved),
            TotalLinesSaved = Sum(report => report.LinesSaved),
            TotalReplacements = Sum(report => report.TacticReplacements),
            TotalDeadCodeRemoved = Sum(report => report.DeadCodeRemoved),
            TotalTrainingPairs = rows,
            TotalGroupedEdits = grouped,
            Files = reports.Select(report => new
            {
                report.File,
                report.BytesSaved,
                report.TokensSaved,
                report.LinesSaved,
                report.TacticReplacements,
                report.DeadCodeRemoved,
                report.Verified,
                Error = report.Cause is null ? null : report.Error,
            }),
        };

    private static bool IsRepairedWhole(FileReport report)
    {
        var stillFails = report.Left?.Any(left => left.Cause is LeftCause.DoesNotCompile or LeftCause.Hangs) ?? false;
        return report.Repaired is not null && !stillFails;
    }

    private long Sum(Func<FileReport, int> count) => reports.Sum(report => (long)count(report));
}
