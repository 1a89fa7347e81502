namespace LeanPolish.Replay;

/// <summary>Reads answers in order, and pairs each with its problem.</summary>
internal sealed class SampleReader
{
    private readonly Queue<BadRow> badRows = [];

    private readonly Dictionary<TheoremFile, string> models = [];

    /// <param name="paths">The answers. One that is written as <c>NAME=PATH</c> is of that model.</param>
    /// <param name="options">How to read them.</param>
    /// <param name="benchmark">Their problems, unless each row has its own.</param>
    public SampleReader(IReadOnlyList<string> paths, TheoremOptions options, Benchmark? benchmark)
    {
        var tables = options with { OnBadRow = badRows.Enqueue, NeedsProofs = true };
        var files =
            from named in paths.Select(path => Named(path, paths.Any(HasName)))
            from file in TheoremFile.Find(named.Path, tables)
            select (named.Model, File: file);
        foreach (var (model, file) in files.DistinctBy(found => (found.Model, Path.GetFullPath(found.File.Path))))
        {
            models[file] = model;
        }

        Files = [.. models.Keys];
        Benchmark = benchmark;
        ArePooled = Models is [""] && Files.Count(file => file.Format is not null) > 1;
    }

    public IReadOnlyList<TheoremFile> Files { get; }

    /// <summary>The names of the tables, in order; one empty name if they have none.</summary>
    public List<string> Models => [.. models.Values.Distinct()];

    /// <summary>Whether several tables count as the samples of one model.</summary>
    public bool ArePooled { get; }

    public Benchmark? Benchmark { get; }

    public int Count()
    {
        badRows.Clear();
        var proofs = Files.SelectMany(file => file.Rows()).Sum(row => row.Proofs.Count) + badRows.Count;
        badRows.Clear();
        return proofs;
    }

    public IEnumerable<Sample> Read() => Files.SelectMany(Read);

    private static bool HasName(string path) => path.IndexOf('=', StringComparison.Ordinal) > 0 && !Path.Exists(path);

    /// <summary>Beside tables with names, one without is called as its file is.</summary>
    private static (string Model, string Path) Named(string path, bool needsName) =>
        HasName(path) ? (path.Split('=', 2)[0], path.Split('=', 2)[1]) : (needsName ? path : "", path);

    private IEnumerable<Sample> Read(TheoremFile file)
    {
        foreach (var row in file.Rows())
        {
            var samples = Enumerable.Range(0, row.Proofs.Count).Select(index => SampleOf(file, row, index));
            foreach (var sample in BadRowsSoFar(file).Concat(samples))
            {
                yield return sample;
            }
        }

        foreach (var sample in BadRowsSoFar(file))
        {
            yield return sample;
        }
    }

    private IEnumerable<Sample> BadRowsSoFar(TheoremFile file)
    {
        while (badRows.TryDequeue(out var bad))
        {
            yield return new()
            {
                Fields = new() { ["input_line"] = bad.Line },
                Origin = file.Path,
                Model = models[file],
                IsPooled = ArePooled,
                Id = $"{Path.GetFileName(file.Path)}:{bad.Line}",
                Judgement = new(Verdict.ParseError, $"line {bad.Line}: {bad.Problem}"),
            };
        }
    }

    private Sample SampleOf(TheoremFile file, TheoremRow row, int index)
    {
        var proof = row.Proofs[index];
        var theorems = LeanOutline.Of(proof.Text).Problems.AsEnumerable();
        var place = $"{Path.GetFileName(file.Path)}:{row.Line}";
        var label = row.Id ?? Path.GetFileNameWithoutExtension(row.File);
        var own = row.StatedText is { } text ? BenchmarkProblem.Whole(text, label ?? place, "its own row") : null;

        var candidates = CandidatesFor(row, own, theorems);
        var problem = candidates is [{ IsReadable: true } only] ? only : null;
        var isCode = proof.Code != "" && (problem is not null || proof.Problem is null || candidates is not null);
        var header = Benchmark is null && own is not null ? "" : row.HeaderFor(proof.Code);
        return new()
        {
            Fields = row.FieldsOf(index),
            Source = row.Source(),
            Origin = file.Path,
            Model = models[file],
            IsPooled = ArePooled,
            Id = label ?? theorems.Select(theorem => theorem.Name).LastOrDefault(name => name != "") ?? place,
            Label = row.Id is null ? $"{row.Origin}:{row.Line}" : SampleIds.WithoutMarkedSuffixes(row.Id),
            ProblemKey = candidates is null ? theorems.LastOrDefault()?.StatementKey : KeyAmong(candidates),
            Problem = problem,
            Answer = new(proof.Code)
            {
                Header = header,
                Statement = row.Statement,
                IsTrusted = row.IsOwnFile,
            },
            Judgement = isCode ? Mismatch(candidates) : new(Verdict.ParseError, $"line {row.Line}: {proof.Problem}"),
        };
    }

    /// <summary>Null where no statement is expected.</summary>
    private List<BenchmarkProblem>? CandidatesFor(
        TheoremRow row,
        BenchmarkProblem? own,
        IEnumerable<SourceCommand> theorems
    )
    {
        if (Benchmark is null)
        {
            return own is null ? null : [own];
        }

        // What the row says that it proves stands, so that a proof of another theorem does not pass for it.
        var names = own is { IsReadable: true } ? [own.Name] : theorems.Reverse().Select(BenchmarkProblem.NameOf);
        return Benchmark.Find(SampleIds.Of(row), names, isFile: row.File is not null);
    }

    private string? KeyAmong(List<BenchmarkProblem> candidates) =>
        candidates is [var only] && (only.IsReadable || Benchmark is not null) ? only.Key : null;

    private static Judgement? Mismatch(List<BenchmarkProblem>? candidates) =>
        candidates switch
        {
            null or [{ IsReadable: true }] => null,
            [] => new(Verdict.StatementMissing, "neither its id nor its theorem names a problem of --statements"),
            [var unread] => new(
                Verdict.StatementMissing,
                $"there is no Lean theorem in the statement ({unread.Origin})"
            ),
            [var first, var second, ..] => new(
                Verdict.AmbiguousSource,
                $"{first.Name} has two statements, in {first.Origin} and in {second.Origin}"
            ),
        };
}
