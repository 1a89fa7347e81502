using LeanPolish.Core;

namespace LeanPolish.Replay;

/// <summary>Reads answers in order, and pairs each with its problem.</summary>
internal sealed class SampleReader
{
    private readonly Queue<BadRow> badRows = [];

    public SampleReader(IReadOnlyList<string> paths, VerifyOptions options)
    {
        var tables = options.Tables with { OnBadRow = badRows.Enqueue, NeedsProofs = true };
        var files = paths.SelectMany(path => TheoremFile.Find(path, tables));
        Files = [.. files.DistinctBy(file => Path.GetFullPath(file.Path))];

        var statements = new TheoremOptions { Header = tables.Header, Split = options.Split };
        Benchmark = options.Statements.Count > 0 ? Benchmark.Read(options.Statements, statements) : null;
    }

    public IReadOnlyList<TheoremFile> Files { get; }

    public Benchmark? Benchmark { get; }

    public int Count()
    {
        var proofs = Files.SelectMany(file => file.Rows()).Sum(row => row.Proofs.Count) + badRows.Count;
        badRows.Clear();
        return proofs;
    }

    public IEnumerable<Sample> Read() => Files.SelectMany(Read);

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
