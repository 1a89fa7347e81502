using System.Text.RegularExpressions;
using LeanPolish.Core;

namespace LeanPolish.Replay;

/// <summary>The checks that need no Lean. Each row comes out either judged or in a trial.</summary>
internal sealed partial class TrialPlanner(SourceResolver resolver, ReplayOptions options)
{
    public List<Trial> Plan(IEnumerable<RowEdit> rows) =>
        [
            .. rows.Where(Locate)
                .GroupBy(row => (row.SourcePath, row.Corpus))
                .SelectMany(source => PlanSource([.. source])),
        ];

    private static bool Settle(RowEdit row, Verdict verdict, string reason)
    {
        row.Judgement = new(verdict, reason);
        return false;
    }

    private static bool Fits(RowEdit row, SourceText source) =>
        row switch
        {
            { Span: null } => Settle(row, Verdict.SpliceMismatch, "the offsets are not integers with 0 ≤ start ≤ end"),
            { Hash: not "" } when row.Hash != source.Hash => Settle(
                row,
                Verdict.StaleProvenance,
                $"{row.SourcePath} has the hash {source.Hash}"
            ),
            { Span: { } span } when !source.Holds(span) => Settle(
                row,
                Verdict.SpliceMismatch,
                "the span passes the end of the file or cuts a character"
            ),
            { Span: { } span } when !source.Matches(span, row.Original) => Settle(
                row,
                Verdict.SpliceMismatch,
                $"the span holds `{source.Slice(span)}`"
            ),
            _ => true,
        };

    /// <summary>Rows with one group id belong together, and so does each lemma that the authors' engine inserted with its calls.</summary>
    private static object GroupOf(RowEdit row, List<RowEdit> insertions) =>
        row.IsSibling ? row
        : row.GroupId != "" ? row.GroupId
        : row.Type == RowTypes.L2Replacement
        && !insertions.Contains(row)
        && insertions
            .Where(lemma => lemma.Span?.Start <= row.Span?.Start && Cites(row, lemma))
            .MaxBy(lemma => lemma.Span?.Start)
            is { } cited
            ? cited
        : row;

    private static bool Cites(RowEdit call, RowEdit lemma) =>
        FactName().Match(lemma.Replacement) is { Success: true } name
        && Regex.IsMatch(call.Replacement, $@"(?<![\w'.]){Regex.Escape(name.Groups[1].Value)}(?![\w'])");

    [GeneratedRegex(@"\bhave\s+([\w']+)")]
    private static partial Regex FactName();

    private static IEnumerable<Trial> PlanSource(List<RowEdit> rows)
    {
        var source = SourceText.Read(rows[0].SourcePath!);
        var spanned = rows.FindAll(row => !row.IsSpanlessCleanup);
        var insertions = spanned.FindAll(row => row.Kind.EndsWith("lemma_def", StringComparison.Ordinal));
        foreach (var group in spanned.GroupBy(row => GroupOf(row, insertions)).Select(group => group.ToList()))
        {
            var fitting = group.FindAll(row => Fits(row, source));
            var edits = fitting.Select(row => new Edit(row.Span!.Value, row.Replacement)).Distinct().ToList();
            if (fitting.Count < group.Count || edits.Exists(a => edits.Exists(b => a != b && a.Span.Overlaps(b.Span))))
            {
                fitting.ForEach(row =>
                    Settle(row, Verdict.SpliceMismatch, "another edit of its group does not fit the source")
                );
            }
            else
            {
                yield return Measured(source, edits, group, edits.Count > 1 ? "group" : "row");
            }
        }

        var cleanups = rows.FindAll(row => row.IsSpanlessCleanup);
        var accepted = spanned.FindAll(row => !row.IsSibling && row.Judgement is null);
        if (
            cleanups.Count > 0
            && cleanups.TrueForAll(row => row.Hash == "" || row.Hash == source.Hash)
            && OutputRebuild.Of(source, accepted, cleanups) is { } output
        )
        {
            yield return Measured(source, [new(new(0, source.Length), output.Text)], cleanups, "file");
        }
        else
        {
            cleanups.ForEach(row =>
                Settle(row, Verdict.SkippedType, "the row has no span, and its file's output cannot be rebuilt")
            );
        }
    }

    private static Trial Measured(SourceText source, List<Edit> edits, List<RowEdit> rows, string scope)
    {
        var bytes = edits.Sum(edit => edit.Span.Length - System.Text.Encoding.UTF8.GetByteCount(edit.Replacement));
        var tokens = edits.Sum(edit => Tokens.Count(source.Slice(edit.Span)) - Tokens.Count(edit.Replacement));
        rows.ForEach(row => (row.Scope, row.BytesSaved, row.TokensSaved) = (scope, bytes, tokens));
        return new(rows[0].SourcePath!, rows[0].InputPath!, edits, rows);
    }

    private bool Locate(RowEdit row)
    {
        if (row.Type == RowTypes.L2Detection || options.SkipTypes.Contains(row.Type))
        {
            return Settle(
                row,
                Verdict.SkippedType,
                row.Type == RowTypes.L2Detection ? "a detection is not an edit" : "its type was skipped on request"
            );
        }

        var inputs = resolver.Resolve(row.File, row.BaseFile == "" ? row.Hash : "");
        var sources =
            row.BaseFile == "" ? inputs
            : Folders.FindAbove(row.Origin, row.BaseFile).FirstOrDefault() is { } stored ? [stored]
            : resolver.Resolve(row.BaseFile, row.Hash);
        if (sources is not [var path])
        {
            return row.IsSpanlessCleanup
                    ? Settle(row, Verdict.SkippedType, "the row has no span, and its source was not found")
                : sources is []
                    ? Settle(
                        row,
                        Verdict.SourceMissing,
                        $"{(row.BaseFile == "" ? row.File : row.BaseFile)} is under no root; name its folder with --root"
                    )
                : Settle(
                    row,
                    Verdict.AmbiguousSource,
                    $"{sources.Count} files fit, such as {sources[0]} and {sources[1]}"
                );
        }

        (row.SourcePath, row.InputPath) = (path, inputs is [var input, ..] ? input : path);
        return true;
    }
}
