using LeanPolish.Core;

namespace LeanPolish.Curate;

/// <summary>One training set's rows in one split.</summary>
public sealed record SplitFile(string Set, string Split, long Rows)
{
    public string Path => $"{ReleaseLayout.Splits}/{Set}/{Split}.jsonl";
}

/// <summary>The files under <c>splits/</c>. A file exists only once it has a row, since loaders refuse empty ones.</summary>
internal sealed class SplitFiles(string release) : IDisposable
{
    private readonly Dictionary<(string Set, string Split), (Stream Stream, SplitFile File)> files = [];
    private readonly SortedDictionary<string, SortedDictionary<string, long>> leftOut = new(StringComparer.Ordinal);

    public IReadOnlyList<SplitFile> Written =>
        [.. files.Values.Select(entry => entry.File).OrderBy(file => file.Path, StringComparer.Ordinal)];

    /// <summary>For each set, how many of its candidates were left out for each reason.</summary>
    public IReadOnlyDictionary<string, SortedDictionary<string, long>> LeftOut => leftOut;

    public void Write<T>(string set, string split, T row)
    {
        if (!files.TryGetValue((set, split), out var entry))
        {
            var file = new SplitFile(set, split, 0);
            entry = (ReleaseLayout.Create(release, file.Path), file);
        }

        files[(set, split)] = (entry.Stream, entry.File with { Rows = entry.File.Rows + 1 });
        Json.WriteLine(entry.Stream, row);
    }

    public void LeaveOut(string set, string reason)
    {
        var counts = leftOut.GetValueOrDefault(set) ?? (leftOut[set] = new(StringComparer.Ordinal));
        counts[reason] = counts.GetValueOrDefault(reason) + 1;
    }

    public void Dispose()
    {
        foreach (var (stream, _) in files.Values)
        {
            stream.Dispose();
        }
    }
}
