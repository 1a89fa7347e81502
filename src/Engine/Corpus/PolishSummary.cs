using LeanPolish.Core;

namespace LeanPolish.Engine;

public sealed record FileFailure(string File, FailureCause Cause, string Error);

public sealed record FamilyShare(string Family, int Edits, long TokensSaved);

/// <summary>The totals of a corpus. A failed file counts as unshortened.</summary>
public sealed record PolishSummary
{
    public int Files { get; init; }

    public int Shortened { get; init; }

    public int Failed => Failures.Count;

    public long TokensOriginal { get; init; }

    public long TokensSaved { get; init; }

    /// <summary>The tokens of the files that did not fail.</summary>
    public long TokensCompiling { get; init; }

    public int Edits { get; init; }

    /// <summary>Edits that are valid only together with others.</summary>
    public int GroupedEdits { get; init; }

    public long HeartbeatsOriginal { get; init; }

    public long HeartbeatsShortened { get; init; }

    /// <summary>Files in which a clock cut something short.</summary>
    public int WatchdogFired { get; init; }

    /// <summary>Files whose result was already there.</summary>
    public int Cached { get; init; }

    public IReadOnlyList<FamilyShare> Families { get; init; } = [];

    public IReadOnlyList<FileFailure> Failures { get; init; } = [];
}

/// <summary>Adds up results one at a time, keeping no rows.</summary>
internal sealed class PolishTotals
{
    private readonly List<FileReport> reports = [];
    private readonly SortedDictionary<string, FamilyShare> families = new(StringComparer.Ordinal);
    private long heartbeatsOriginal,
        heartbeatsShortened;
    private int rows,
        grouped;

    public void Add(FileResult result)
    {
        reports.Add(result.Report with { TrainingPairs = [] });
        rows += result.Report.TrainingPairs.Count;
        heartbeatsOriginal += result.Timing.HeartbeatsOriginal ?? 0;
        heartbeatsShortened += result.Timing.HeartbeatsShortened ?? 0;
        foreach (
            var row in result
                .Report.TrainingPairs.Select(fields => new Row(fields))
                .Where(row => row.Outcome == "accepted")
        )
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

    private long Sum(Func<FileReport, int> count) => reports.Sum(report => (long)count(report));
}
