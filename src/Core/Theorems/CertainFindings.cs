namespace LeanPolish.Core;

/// <summary>The statements that <c>vet</c> found to be faulty beyond doubt.</summary>
/// <param name="paths">What it wrote: its folders, or the files of findings.</param>
internal sealed class CertainFindings(params IEnumerable<string> paths)
{
    public const string FileName = "findings.jsonl";

    private readonly List<Row> rows =
    [
        .. paths
            .SelectMany(path => RowReader.Read(Directory.Exists(path) ? Path.Combine(path, FileName) : path))
            .Where(row => row.Fields["certain"]?.ToString() == "true"),
    ];

    public bool IsEmpty => rows is [];

    /// <summary>Their keys as whole problems, with their imports and all their holes.</summary>
    public HashSet<string> ProblemKeys => [.. rows.Select(row => row.Text("problem_key"))];

    private ILookup<string, string> KindsByStatement =>
        field ??= rows.ToLookup(row => row.Text("statement_key"), row => row.Text("kind"));

    /// <summary>The kind of a statement's first certain finding; null if it has none.</summary>
    public string? KindOf(SourceCommand statement) => KindsByStatement[statement.StatementKey].FirstOrDefault();
}
