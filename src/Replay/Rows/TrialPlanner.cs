using System.Text;
using System.Text.RegularExpressions;

namespace LeanPolish.Replay;

/// <summary>The checks that need no Lean. Each row comes out either judged or in a trial.</summary>
internal sealed partial class TrialPlanner(SourceResolver resolver, ReplayOptions options)
{
    public List<Trial> Plan(IEnumerable<RowEdit> rows)
    {
        var located = new List<RowEdit>();
        foreach (var row in rows)
        {
            row.Judgement = Skip(row) ?? Locate(row);
            if (row.Judgement is null)
            {
                located.Add(row);
            }
        }

        var bySource = located.GroupBy(row => (row.SourcePath, row.Corpus));
        return [.. bySource.SelectMany(source => PlanSource([.. source]))];
    }

    private Judgement? Skip(RowEdit row)
    {
        if (row.Type == RowTypes.L2Detection)
        {
            return new(Verdict.SkippedType, "a detection is not an edit");
        }

        return options.SkipTypes.Contains(row.Type)
            ? new(Verdict.SkippedType, "its type was skipped on request")
            : null;
    }

    /// <summary>Gives the row the paths of its source and input, or returns why it has none.</summary>
    private Judgement? Locate(RowEdit row)
    {
        var editsInput = row.BaseFile == "";
        var inputs = resolver.Resolve(row.File, editsInput ? row.Hash : "");
        var sources = editsInput ? OriginalsOf(row, inputs) : BaseTextsOf(row);
        if (sources is [var path])
        {
            row.SourcePath = path;
            row.InputPath = inputs.Count > 0 ? inputs[0] : path;
            return null;
        }

        if (row.IsSpanlessCleanup)
        {
            return new(Verdict.SkippedType, "the row has no span, and its source was not found");
        }

        var name = editsInput ? row.File : row.BaseFile;
        return sources is []
            ? new(Verdict.SourceMissing, $"{name} is under no root; name its folder with --root")
            : new(Verdict.AmbiguousSource, $"{sources.Count} files fit, such as {sources[0]} and {sources[1]}");
    }

    /// <summary>An input that was shortened in place has left its old text with the rows.</summary>
    private static IReadOnlyList<string> OriginalsOf(RowEdit row, IReadOnlyList<string> inputs) =>
        StoredText.FindOriginal(row.Origin, row.Hash) is { } saved ? [saved] : inputs;

    private IReadOnlyList<string> BaseTextsOf(RowEdit row)
    {
        var stored = StoredText.Find(row.Origin, row.BaseFile, row.Hash);
        return stored is null ? resolver.Resolve(row.BaseFile, row.Hash) : [stored];
    }

    private static IEnumerable<Trial> PlanSource(List<RowEdit> rows)
    {
        var source = SourceText.Read(rows[0].SourcePath!);
        var spanned = rows.FindAll(row => !row.IsSpanlessCleanup);
        var insertions = spanned.FindAll(row => row.Kind.EndsWith("lemma_def", StringComparison.Ordinal));

        var groups = spanned.GroupBy(row => GroupOf(row, insertions));
        var trials = groups.Select(group => PlanGroup(source, [.. group])).ToList();

        var cleanups = rows.FindAll(row => row.IsSpanlessCleanup);
        if (cleanups.Count > 0)
        {
            var accepted = spanned.FindAll(row => !row.IsSibling && row.Judgement is null);
            trials.Add(PlanCleanups(source, accepted, cleanups));
        }

        return trials.OfType<Trial>();
    }

    /// <summary>Null if the group's edits do not fit the source. Its rows then have their verdicts.</summary>
    private static Trial? PlanGroup(SourceText source, List<RowEdit> group)
    {
        foreach (var row in group)
        {
            row.Judgement = Misfit(row, source);
        }

        var fitting = group.FindAll(row => row.Judgement is null);
        var edits = fitting.Select(row => new Edit(row.Span!.Value, row.Replacement)).Distinct().ToList();
        var overlap = edits.Exists(a => edits.Exists(b => a != b && a.Span.Overlaps(b.Span)));
        if (fitting.Count < group.Count || overlap)
        {
            Settle(fitting, new(Verdict.SpliceMismatch, "another edit of its group does not fit the source"));
            return null;
        }

        return Measured(source, edits, group, edits.Count > 1 ? "group" : "row");
    }

    /// <summary>Rows without spans are judged by the whole output of their file.</summary>
    private static Trial? PlanCleanups(SourceText source, List<RowEdit> accepted, List<RowEdit> cleanups)
    {
        var areCurrent = cleanups.TrueForAll(row => row.Hash == "" || row.Hash == source.Hash);
        var output = areCurrent ? OutputRebuild.Of(source, accepted, cleanups) : null;
        if (output is null)
        {
            Settle(cleanups, new(Verdict.SkippedType, "the row has no span, and its file's output cannot be rebuilt"));
            return null;
        }

        var wholeFile = new Edit(new ByteSpan(0, source.Length), output.Text);
        return Measured(source, [wholeFile], cleanups, "file");
    }

    private static Judgement? Misfit(RowEdit row, SourceText source)
    {
        if (row.Span is not { } span)
        {
            return new(Verdict.SpliceMismatch, "the offsets are not integers with 0 ≤ start ≤ end");
        }

        if (row.Hash != "" && row.Hash != source.Hash)
        {
            return new(Verdict.StaleProvenance, $"{row.SourcePath} has the hash {source.Hash}");
        }

        if (!source.Holds(span))
        {
            return new(Verdict.SpliceMismatch, "the span passes the end of the file or cuts a character");
        }

        return source.Matches(span, row.Original)
            ? null
            : new(Verdict.SpliceMismatch, $"the span holds `{source.Slice(span)}`");
    }

    /// <summary>
    /// Rows with one group id belong together, and so does each lemma that the authors' engine inserted with its calls.
    /// </summary>
    private static object GroupOf(RowEdit row, List<RowEdit> insertions)
    {
        if (row.IsSibling)
        {
            return row;
        }

        if (row.GroupId != "")
        {
            return row.GroupId;
        }

        if (row.Type != RowTypes.L2Replacement || insertions.Contains(row))
        {
            return row;
        }

        var cited = insertions.Where(lemma => lemma.Span?.Start <= row.Span?.Start && Cites(row, lemma));
        return cited.MaxBy(lemma => lemma.Span?.Start) ?? row;
    }

    private static bool Cites(RowEdit call, RowEdit lemma)
    {
        var name = FactName().Match(lemma.Replacement).Groups[1];
        return name.Success && Regex.IsMatch(call.Replacement, $@"(?<![\w'.]){Regex.Escape(name.Value)}(?![\w'])");
    }

    private static void Settle(List<RowEdit> rows, Judgement judgement)
    {
        foreach (var row in rows)
        {
            row.Judgement = judgement;
        }
    }

    private static Trial Measured(SourceText source, List<Edit> edits, List<RowEdit> rows, string scope)
    {
        var bytes = edits.Sum(edit => edit.Span.Length - Encoding.UTF8.GetByteCount(edit.Replacement));
        var tokens = edits.Sum(edit => Tokens.Count(source.Slice(edit.Span)) - Tokens.Count(edit.Replacement));
        foreach (var row in rows)
        {
            row.Scope = scope;
            row.BytesSaved = bytes;
            row.TokensSaved = tokens;
        }

        return new Trial(rows[0].SourcePath!, rows[0].InputPath!, edits, rows);
    }

    [GeneratedRegex(@"\bhave\s+([\w']+)")]
    private static partial Regex FactName();
}
