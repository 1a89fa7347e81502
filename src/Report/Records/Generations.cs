namespace LeanPolish.Report;

/// <summary>One sampled output, with the ranker's score for it.</summary>
internal sealed record Sample(string Replacement, double Score);

/// <summary>What one method proposed at each site.</summary>
internal sealed class Generations
{
    private const long GreedyIndex = -1;

    private readonly Dictionary<(string Corpus, string Place), SortedList<long, Sample>> outputs = [];

    public Generations(string method, string path, string? scoresPath)
    {
        Method = method;
        Origin = Path.GetFileName(path);
        IsScored = scoresPath is not null;

        var scores = scoresPath is null ? [] : ReadScores(scoresPath);
        foreach (var row in RowReader.Read(path))
        {
            var site = SiteOf(row);
            var index = IndexOf(row);
            var score = scores.GetValueOrDefault((site, index), double.NegativeInfinity);
            var sample = new Sample(row.RequiredText("replacement"), score);

            outputs.TryAdd(site, []);
            if (!outputs[site].TryAdd(index, sample))
            {
                throw InputException.At(
                    path,
                    row.OriginLine,
                    "this site already has an output with this decoding_index. Keep one of the two."
                );
            }
        }
    }

    public string Method { get; }

    public string Origin { get; }

    public bool IsScored { get; }

    public string? Greedy(SiteRecord site) => At(site).GetValueOrDefault(GreedyIndex)?.Replacement;

    public List<Sample> Samples(SiteRecord site) =>
        [.. At(site).Where(output => output.Key != GreedyIndex).Select(output => output.Value)];

    private static (string, string) SiteOf(Row row) => (row.RequiredText("corpus"), row.Place());

    private static long IndexOf(Row row)
    {
        if (row.Text("decoding_index") == "greedy")
        {
            return GreedyIndex;
        }

        var index = row.Number("decoding_index");
        return index >= 0 ? index.Value : throw row.Lacks("decoding_index", "\"greedy\" or a sample's number");
    }

    private static Dictionary<((string, string) Site, long Index), double> ReadScores(string path)
    {
        var scores = new Dictionary<((string, string) Site, long Index), double>();
        foreach (var row in RowReader.Read(path))
        {
            scores[(SiteOf(row), IndexOf(row))] = row.Real("score") ?? throw row.Lacks("score", "a number");
        }

        return scores;
    }

    private SortedList<long, Sample> At(SiteRecord site) => outputs.GetValueOrDefault((site.Corpus, site.Place)) ?? [];
}
