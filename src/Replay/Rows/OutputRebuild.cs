using LeanPolish.Core;

namespace LeanPolish.Replay;

/// <summary>Rebuilds the output of the authors' engine for a file whose cleanup rows have no spans.</summary>
internal static class OutputRebuild
{
    private const string Combinator = "<;>";

    /// <summary>The first reading of the rows that has the token count they record, or null if none has.</summary>
    public static SourceText? Of(SourceText source, List<RowEdit> edits, List<RowEdit> cleanups)
    {
        var recorded = edits
            .Concat(cleanups)
            .Select(row => row.TokensShortened)
            .OfType<long>()
            .CountBy(tokens => tokens)
            .ToList();
        if (recorded is [])
        {
            return null;
        }

        var applied = new List<Edit>();
        foreach (
            var row in edits
                .OrderByDescending(row => row.Span!.Value.Start)
                .ThenByDescending(row => row.Span!.Value.End)
        )
        {
            if (
                new Edit(row.Span!.Value, row.Replacement) is var edit
                && (applied is [] || (edit.Span.End <= applied[^1].Span.Start && edit != applied[^1]))
            )
            {
                applied.Add(edit);
            }
        }

        var lines = source.Splice(applied).Text.Split('\n');
        var everywhere = cleanups.SelectMany(row =>
            Enumerable.Repeat(row, lines.Count(line => line.Trim() == row.Original))
        );
        IEnumerable<RowEdit>[] readings =
        [
            cleanups.DistinctBy(row => (row.Line, row.Original)),
            cleanups,
            everywhere,
            [],
        ];
        var archived = Path.ChangeExtension(cleanups[0].SourcePath, null) + "_shortened.lean";
        return readings
            .Select(reading => Clean(lines, reading))
            .Concat(File.Exists(archived) ? [SourceText.Read(archived)] : [])
            .FirstOrDefault(output =>
                output.Hash != source.Hash
                && output.EncodingProblem is null
                && Tokens.Count(output.Text) == recorded.MaxBy(count => count.Value).Key
            );
    }

    private static SourceText Clean(string[] original, IEnumerable<RowEdit> cleanups)
    {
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
                continue;
            }

            var continues = lines[at]!.TrimEnd().EndsWith(Combinator, StringComparison.Ordinal);
            lines[at] = null;
            var previous = Array.FindLastIndex(lines, at, line => !string.IsNullOrWhiteSpace(line));
            if (
                !continues
                && previous >= 0
                && lines[previous]!.TrimEnd() is var kept
                && kept.EndsWith(Combinator, StringComparison.Ordinal)
            )
            {
                lines[previous] = kept[..^Combinator.Length].TrimEnd() is { Length: > 0 } rest ? rest : null;
            }
        }

        return SourceText.From(string.Join('\n', lines.OfType<string>()));
    }
}
