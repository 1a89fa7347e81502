namespace LeanPolish.Replay;

/// <summary>A problem as a score counts it.</summary>
/// <param name="Name">Its id, or its theorem's name.</param>
/// <param name="Keys">Those under which samples count for it, its own first.</param>
/// <param name="Row">Its row, if the benchmark is a table.</param>
internal sealed record CountedProblem(string Name, string[] Keys, Row? Row);

/// <summary>
/// The problems of <c>--statements</c>, by the ids of their rows and the names of their files and theorems.
/// </summary>
internal sealed class Benchmark
{
    private readonly Dictionary<string, List<BenchmarkProblem>> byLabel = [];
    private readonly Dictionary<string, List<BenchmarkProblem>> byTheorem = [];
    private readonly Dictionary<string, BenchmarkProblem> fileOf = [];
    private readonly List<Source> sources = [];
    private Benchmark? allSplits;

    /// <returns>Null if the options name no statements.</returns>
    public static Benchmark? Of(VerifyOptions options)
    {
        var tables = new TheoremOptions { Header = options.Tables.Header, Split = options.Split };
        return options.Statements.Count > 0 ? Read(options.Statements, tables) : null;
    }

    public static Benchmark Read(IReadOnlyList<string> paths, TheoremOptions options)
    {
        var benchmark = new Benchmark();
        var files = paths.SelectMany(path => TheoremFile.Find(path, options));
        foreach (var row in files.SelectMany(file => file.Rows()))
        {
            benchmark.Add(row);
        }

        if (benchmark.byTheorem.Count == 0)
        {
            var split = options.Split is null ? "" : $" with split={options.Split}";
            throw new InputException($"There is no theorem in {string.Join(", ", paths)}{split}. Check --statements.");
        }

        benchmark.allSplits = options.Split is null ? null : Read(paths, options with { Split = null });
        return benchmark;
    }

    /// <summary>The problem that a sample is for; several if that is ambiguous, and none if it is not here.</summary>
    /// <param name="labels">What the sample is called.</param>
    /// <param name="theorems">Its theorems' names, the most telling first. They decide only what labels cannot.</param>
    /// <param name="isFile">
    /// Whether the sample is a Lean file. Unless named for one theorem, it answers a whole file.
    /// </param>
    public List<BenchmarkProblem> Find(IReadOnlyList<string> labels, IEnumerable<string> theorems, bool isFile)
    {
        var labelled = Labelled(labels);
        if (labelled is [] && allSplits?.Labelled(labels) is [_, ..])
        {
            return [];
        }

        var named = theorems.Select(byTheorem.GetValueOrDefault).FirstOrDefault(found => found is not null) ?? [];
        if (labelled is [])
        {
            return isFile ? named.ConvertAll(problem => fileOf.GetValueOrDefault(problem.Key, problem)) : named;
        }

        var both = labelled.FindAll(named.Contains);
        return both is [] ? labelled : both;
    }

    /// <summary>The denominator.</summary>
    public IEnumerable<CountedProblem> Problems(Func<string, bool> hasSamples)
    {
        // A file that nobody tried is one problem if its like were answered whole.
        var areChallenges = sources.Exists(source => source.Parts.Count > 1 && hasSamples(source.Whole.Key));
        bool IsList(Source source) =>
            source.Parts.Count > 1 && (!areChallenges || source.Parts.Exists(part => hasSamples(part.Key)));
        IEnumerable<CountedProblem> ProblemsOf(Source source) =>
            IsList(source)
                ? source.Parts.Select(part => new CountedProblem(part.Name, [part.Key, source.Whole.Key], null))
                : [new(source.Row.Id ?? source.Whole.Name, [source.Whole.Key], source.Row.Source())];

        return sources.SelectMany(ProblemsOf).DistinctBy(problem => problem.Keys[0]);
    }

    private static void Enter(Dictionary<string, List<BenchmarkProblem>> index, string name, BenchmarkProblem problem)
    {
        index.TryAdd(name, []);
        if (!index[name].Exists(known => known.Key == problem.Key))
        {
            index[name].Add(problem);
        }
    }

    /// <summary>These are the names that comparator and SafeVerify give to a challenge.</summary>
    private static bool IsChallenge(string stem, List<BenchmarkProblem> parts) =>
        stem.ToUpperInvariant() is "CHALLENGE" or "TARGET" || (parts is [.., var last] && last.Name == stem);

    private List<BenchmarkProblem> Labelled(IReadOnlyList<string> labels)
    {
        var found = labels
            .SelectMany(SampleIds.WithoutSuffixes)
            .Select(id => byLabel.GetValueOrDefault(id) ?? byTheorem.GetValueOrDefault(id));

        // A name that many files share, such as Challenge, tells less than their folders do.
        return found.OfType<List<BenchmarkProblem>>().OrderBy(problems => problems.Count > 1).FirstOrDefault([]);
    }

    private void Add(TheoremRow row)
    {
        var text = row.StatedText ?? row.Proofs[0].Text;
        var labels = SampleIds.Of(row);
        var origin = row.File is null ? $"{row.Origin}, line {row.Line}" : row.Origin;
        var whole = BenchmarkProblem.Whole(text, labels is [var id, ..] ? id : "", origin) with
        {
            IsTrusted = row.IsOwnFile,
        };
        if (row.File is not null && !whole.IsReadable)
        {
            return;
        }

        var parts = row.File is null ? [] : BenchmarkProblem.Each(text, origin);
        var isWhole = parts.Count < 2 || IsChallenge(labels[0], parts);
        var problems = isWhole ? [whole] : parts.ConvertAll(part => part with { IsTrusted = row.IsOwnFile });
        sources.Add(new(row, whole, problems));

        labels.ForEach(label => Enter(byLabel, label, whole));
        foreach (var problem in problems.Where(problem => problem.IsReadable))
        {
            fileOf[problem.Key] = whole;
            Enter(byTheorem, problem.Name, problem);
        }

        var otherHoles = isWhole ? LeanOutline.Of(whole.Text).Problems.Where(theorem => theorem.HasSorry) : [];
        foreach (var hole in otherHoles)
        {
            Enter(byTheorem, BenchmarkProblem.NameOf(hole), whole);
        }
    }

    /// <summary>A row or a file, and the problems that it may be taken apart into.</summary>
    private sealed record Source(TheoremRow Row, BenchmarkProblem Whole, List<BenchmarkProblem> Parts);
}
