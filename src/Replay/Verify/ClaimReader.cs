using LeanPolish.Core;

namespace LeanPolish.Replay;

/// <summary>Reads proofs in order, and pairs each with its statement.</summary>
internal sealed class ClaimReader
{
    private readonly Queue<BadRow> badRows = [];
    private readonly StatementBook? book;

    public ClaimReader(IReadOnlyList<string> paths, VerifyOptions options)
    {
        var tables = options.Tables with { OnBadRow = badRows.Enqueue };
        Files =
        [
            .. paths.SelectMany(path => TheoremFile.Find(path, tables)).DistinctBy(file => Path.GetFullPath(file.Path)),
        ];
        book = options.Statements.Count > 0 ? StatementBook.Read(options.Statements, tables.Header) : null;
    }

    public IReadOnlyList<TheoremFile> Files { get; }

    public int Count()
    {
        var proofs = Files.SelectMany(file => file.Rows()).Sum(row => row.Proofs.Count) + badRows.Count;
        badRows.Clear();
        return proofs;
    }

    public IEnumerable<ProofClaim> Read() => Files.SelectMany(Read);

    private static Judgement? Ambiguity(IReadOnlyList<Statement> namesakes) =>
        namesakes is [var first, var second, ..]
            ? new(Verdict.AmbiguousSource, $"{first.Name} has two statements, in {first.Origin} and in {second.Origin}")
            : null;

    /// <summary>A proof without imports takes the statement's header. Any other keeps its own, and gains the statement's imports.</summary>
    private static string UnderHeaders(string proof, List<Statement> statements)
    {
        var imports = statements.SelectMany(statement => Preamble.HeaderOf(statement.Text).Imports).ToList();
        var takesHeader = imports.Count > 0 && Preamble.HeaderOf(proof).Imports.Count == 0;
        var settings = takesHeader ? Preamble.SettingsOf(statements[0].Text) : "";
        return Preamble.WithImports(settings + proof, imports);
    }

    private IEnumerable<ProofClaim> Read(TheoremFile file)
    {
        foreach (var row in file.Rows())
        {
            var claims = Enumerable.Range(0, row.Proofs.Count).Select(index => ClaimOf(file, row, index));
            foreach (var claim in BadRowsSoFar(file).Concat(claims))
            {
                yield return claim;
            }
        }

        foreach (var claim in BadRowsSoFar(file))
        {
            yield return claim;
        }
    }

    private IEnumerable<ProofClaim> BadRowsSoFar(TheoremFile file)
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

    private ProofClaim ClaimOf(TheoremFile file, TheoremRow row, int index)
    {
        var proof = row.Proofs[index];
        var theorems = LeanOutline.Of(proof.Text).Problems;
        var label = row.Id ?? Path.GetFileNameWithoutExtension(row.File);
        var own = Statement.AllIn(row.Header + row.Statement, "the row").ToList();
        var matches = book is null ? [] : Match(book, label, own, theorems);
        var statements = book is null ? own : matches.ConvertAll(namesakes => namesakes[0]);

        // Without a statement, a proof's own theorem or its id must tell which problem it is for.
        string?[] problemKeys = statements is [.., var last]
            ? [last.Key]
            : [row.Id, $"{row.Origin}:{row.Line}", theorems is [.., var proved] ? GoalHash.Of(proved.Statement) : null];
        var name = theorems.Select(theorem => theorem.Name).LastOrDefault(name => name != "");
        return new()
        {
            Fields = row.FieldsOf(index),
            Origin = file.Path,
            Id = label ?? name ?? $"{Path.GetFileName(file.Path)}:{row.Line}",
            ProblemKeys = [.. problemKeys.OfType<string>()],
            Text = SourceText.From(UnderHeaders(proof.Text, statements)),
            Statements = statements,
            IsUnmatched = book is not null && matches.Count == 0,
            Judgement = proof.Problem is { } problem
                ? new(Verdict.ParseError, $"line {row.Line}: {problem}")
                : matches.Select(Ambiguity).FirstOrDefault(ambiguity => ambiguity is not null),
        };
    }

    /// <summary>What the row says that it proves comes first, so that a proof of another theorem does not pass for it.</summary>
    private static List<IReadOnlyList<Statement>> Match(
        StatementBook book,
        string? label,
        List<Statement> own,
        IReadOnlyList<SourceCommand> theorems
    )
    {
        List<IReadOnlyList<Statement>> Find(IEnumerable<string?> names) =>
            [.. names.Distinct().Select(book.Named).Where(namesakes => namesakes.Count > 0)];

        List<IReadOnlyList<Statement>>[] choices =
        [
            Find([label]),
            Find(own.Select(statement => statement.Name)),
            Find(theorems.Select(theorem => theorem.Name)),
        ];
        return choices.FirstOrDefault(choice => choice.Count > 0, []);
    }
}
