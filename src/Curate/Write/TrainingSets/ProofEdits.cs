namespace LeanPolish.Curate;

/// <summary>The accepted edits of one source file, from which its shortened text is rebuilt.</summary>
internal sealed class ProofEdits
{
    // Keyed by base_file; edits to the input itself have none.
    private readonly Dictionary<string, List<(ByteSpan? Span, string Original, string Replacement)>> steps = [];
    private readonly HashSet<(long Line, string Text)> cleanups = [];
    private readonly HashSet<long> finalSizes = [];

    public string InputHash { get; private set; } = "";

    public void Add(Row row)
    {
        var step = row.BaseFile;
        var edits = steps.GetValueOrDefault(step) ?? (steps[step] = []);
        InputHash = step.Length == 0 ? row.ContentSha256 : InputHash;
        finalSizes.UnionWith(row.Number("bytes_shortened") is { } size ? [size] : []);

        // The authors' cleanup rows have no span, only a line of the text after all other edits.
        if (row.Type == RowTypes.WarningCleanup && row.Span is null or { End: 0 })
        {
            cleanups.Add((row.Number("line") ?? 0, row.Original));
        }
        else
        {
            edits.Add((row.Span, row.Original, row.Replacement));
        }
    }

    /// <summary>The text after all rounds, or why it cannot be rebuilt exactly.</summary>
    public (string? Text, string Failure) Rebuild(SourceText input, BaseTexts texts)
    {
        var bases = steps.ToDictionary(step => step.Key, step => step.Key.Length == 0 ? input : texts.Read(step.Key));
        var outputs = steps.Select(step => Apply(bases[step.Key], step.Value)).ToList();
        if (outputs.Contains(null))
        {
            return (null, "edits_do_not_apply");
        }

        // The last step is the one whose output no other step starts from.
        var last = outputs
            .Where(output => bases.Values.All(text => text.Hash != output!.Hash))
            .MinBy(output => output!.Length)
            ?? outputs[0]!;
        return Clean(last.Text) is not { } text ? (null, "cleanup_does_not_apply")
            : finalSizes.Count > 0 && !finalSizes.Contains(SourceText.From(text).Length) ? (null, "size_differs")
            : (text, "");
    }

    private static SourceText? Apply(SourceText text, List<(ByteSpan? Span, string Original, string Replacement)> edits)
    {
        if (!edits.All(edit => edit.Span is { } span && text.Matches(span, edit.Original)))
        {
            return null;
        }

        var ordered = edits
            .Select(edit => new Edit(edit.Span!.Value, edit.Replacement))
            .OrderBy(edit => edit.Span.Start)
            .ThenBy(edit => edit.Span.End)
            .ToList();
        return ordered.Zip(ordered.Skip(1)).Any(pair => pair.First.Span.End > pair.Second.Span.Start)
            ? null
            : text.Splice(ordered);
    }

    private string? Clean(string text)
    {
        var lines = text.Split('\n').ToList();
        foreach (var (line, removed) in cleanups.OrderByDescending(cleanup => cleanup.Line))
        {
            if (
                line < 1
                || line > lines.Count
                || lines[(int)line - 1].IndexOf(removed, StringComparison.Ordinal) is not (>= 0 and var at)
            )
            {
                return null;
            }

            lines[(int)line - 1] = lines[(int)line - 1].Remove(at, removed.Length);
            lines.RemoveRange((int)line - 1, string.IsNullOrWhiteSpace(lines[(int)line - 1]) ? 1 : 0);
        }

        return string.Join('\n', lines);
    }
}
