namespace LeanPolish.Replay;

/// <summary>Rebuilds the output of the authors' engine for a file whose cleanup rows have no spans.</summary>
internal static class OutputRebuild
{
    private const string Combinator = "<;>";

    /// <summary>The first reading of the rows that has the token count they record, or null if none has.</summary>
    public static SourceText? Of(SourceText source, List<RowEdit> edits, List<RowEdit> cleanups)
    {
        var counts = edits.Concat(cleanups).Select(row => row.TokensShortened).OfType<long>().ToList();
        if (counts is [])
        {
            return null;
        }

        var recorded = counts.CountBy(tokens => tokens).MaxBy(count => count.Value).Key;
        bool IsTheOutput(SourceText text) =>
            text.Hash != source.Hash && text.EncodingProblem is null && Tokens.Count(text.Text) == recorded;

        var lines = source.Splice(WithoutOverlaps(edits)).Text.Split('\n');
        return Readings(lines, cleanups).FirstOrDefault(IsTheOutput);
    }

    /// <summary>From the end of the file, each edit that neither overlaps nor repeats the one before.</summary>
    private static List<Edit> WithoutOverlaps(List<RowEdit> rows)
    {
        var edits = rows.Select(row => new Edit(row.Span!.Value, row.Replacement));
        var applied = new List<Edit>();
        foreach (var edit in edits.OrderByDescending(edit => (edit.Span.Start, edit.Span.End)))
        {
            if (applied is [] || (edit.Span.End <= applied[^1].Span.Start && edit != applied[^1]))
            {
                applied.Add(edit);
            }
        }

        return applied;
    }

    /// <summary>The rows do not say how often each cleanup was made. An archived output is the last resort.</summary>
    private static IEnumerable<SourceText> Readings(string[] lines, List<RowEdit> cleanups)
    {
        IEnumerable<RowEdit> OnEveryLine(RowEdit row) =>
            Enumerable.Repeat(row, lines.Count(line => line.Trim() == row.Original));

        yield return Clean(lines, cleanups.DistinctBy(row => (row.Line, row.Original)));
        yield return Clean(lines, cleanups);
        yield return Clean(lines, cleanups.SelectMany(OnEveryLine));
        yield return Clean(lines, []);

        var archived = Path.ChangeExtension(cleanups[0].SourcePath, null) + "_shortened.lean";
        if (File.Exists(archived))
        {
            yield return SourceText.Read(archived);
        }
    }

    private static SourceText Clean(string[] original, IEnumerable<RowEdit> cleanups)
    {
        // A removed line becomes null, so that the others keep their numbers.
        string?[] lines = [.. original];
        foreach (var row in cleanups)
        {
            // A row's line number refers to a text that earlier rounds had already changed, so it is only a hint.
            var at = Enumerable
                .Range(0, lines.Length)
                .Where(index => lines[index] is not null && original[index].Trim() == row.Original)
                .OrderBy(index => Math.Abs(index + 1 - row.Line))
                .FirstOrDefault(-1);
            if (at < 0)
            {
                continue;
            }

            if (row.Kind == "cleanup_use_semicolon")
            {
                lines[at] = lines[at]!.Replace($" {Combinator} ", "; ", StringComparison.Ordinal);
            }
            else
            {
                RemoveLine(lines, at);
            }
        }

        return SourceText.From(string.Join('\n', lines.OfType<string>()));
    }

    /// <summary>The last arm of a chain takes along the combinator before it.</summary>
    private static void RemoveLine(string?[] lines, int at)
    {
        var endsChain = !Continues(lines[at]!);
        lines[at] = null;

        var previous = Array.FindLastIndex(lines, at, line => !string.IsNullOrWhiteSpace(line));
        if (endsChain && previous >= 0 && Continues(lines[previous]!))
        {
            var rest = lines[previous]!.TrimEnd()[..^Combinator.Length].TrimEnd();
            lines[previous] = rest == "" ? null : rest;
        }
    }

    private static bool Continues(string line) => line.TrimEnd().EndsWith(Combinator, StringComparison.Ordinal);
}
