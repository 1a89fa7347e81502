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

    /// <summary>Without a statement, a proof's row, its id or its own theorem must tell which problem it is for.</summary>
    private static IEnumerable<string> MarksOfProblem(TheoremRow row, IReadOnlyList<SourceCommand> theorems)
    {
        var proved = theorems.TakeLast(1).Select(theorem => GoalHash.Of(theorem.Statement));
        return proved.Prepend(row.Id ?? $"{row.Origin}:{row.Line}");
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
        var label = StatementBook.LabelOf(row);
        var name = theorems.Select(theorem => theorem.Name).LastOrDefault(name => name != "");

        var own = Statement.AllIn(row.Header + row.Statement, row.Origin).ToList();
        var matches = book?.Match(label, own.Select(statement => statement.Name), theorems.Select(Statement.NameOf));
        var statements = matches?.ConvertAll(namesakes => namesakes[0]) ?? own;
        var ambiguity = matches?.Select(Ambiguity).FirstOrDefault(found => found is not null);

        return new()
        {
            Fields = row.FieldsOf(index),
            Source = row.Source(),
            Origin = file.Path,
            Id = label ?? name ?? $"{Path.GetFileName(file.Path)}:{row.Line}",
            ProblemKeys = statements.Count > 0 ? [statements[^1].Key] : [.. MarksOfProblem(row, theorems)],
            Text = SourceText.From(UnderHeaders(proof.Text, statements)),
            Statements = statements,
            IsUnmatched = matches is [],
            Judgement = proof.Problem is null
                ? ambiguity
                : new(Verdict.ParseError, $"line {row.Line}: {proof.Problem}"),
        };
    }
}
