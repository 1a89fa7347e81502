using LeanPolish.Core;

namespace LeanPolish.Replay;

/// <summary>A benchmark's statements, by the names of their theorems and the ids of their rows.</summary>
internal sealed class StatementBook
{
    private readonly Dictionary<string, List<Statement>> byName = [];
    private readonly Dictionary<string, List<Statement>> byId = [];

    public static string? LabelOf(TheoremRow row) => row.Id ?? Path.GetFileNameWithoutExtension(row.File);

    public static StatementBook Read(IReadOnlyList<string> paths, string header)
    {
        var book = new StatementBook();
        var files = paths.SelectMany(path => TheoremFile.Find(path, new() { Header = header }));
        foreach (var row in files.SelectMany(file => file.Rows()))
        {
            book.Add(row);
        }

        return book.byName.Count > 0
            ? book
            : throw new InputException($"There is no theorem in {string.Join(", ", paths)}. Check --statements.");
    }

    /// <summary>The statements that a proof claims. Each comes with its namesakes, if the name is ambiguous.</summary>
    /// <param name="label">The id of the proof's row, or the name of its file.</param>
    /// <param name="stated">The names in the row's own statement.</param>
    /// <param name="proved">The names of the proof's theorems.</param>
    public List<List<Statement>> Match(string? label, IEnumerable<string> stated, IEnumerable<string> proved)
    {
        // What the row says that it proves comes first, so that a proof of another theorem does not pass for it.
        IEnumerable<string>[] claims =
        [
            [label ?? ""],
            stated,
            proved,
        ];
        var named = claims.Select(Named).FirstOrDefault(found => found.Count > 0, []);

        // Ids may be mere row numbers, so they decide only what names cannot.
        var isClear = named.Count > 0 && named.TrueForAll(namesakes => namesakes.Count == 1);
        return !isClear && byId.TryGetValue(label ?? "", out var labelled) ? [labelled] : named;
    }

    private static void Enter(Dictionary<string, List<Statement>> index, string key, Statement statement)
    {
        index.TryAdd(key, []);
        if (!index[key].Exists(known => known.Text == statement.Text))
        {
            index[key].Add(statement);
        }
    }

    private List<List<Statement>> Named(IEnumerable<string> names) =>
        [.. names.Distinct().Where(byName.ContainsKey).Select(name => byName[name])];

    private void Add(TheoremRow row)
    {
        var text = row.Statement == "" ? row.Proofs[0].Text : row.Header + row.Statement;
        var origin = row.File is null ? $"{row.Origin}, line {row.Line}" : row.Origin;
        var statements = Statement.AllIn(text, origin).ToList();
        statements.ForEach(statement => Enter(byName, statement.Name, statement));

        if (LabelOf(row) is { } label && statements.Count > 0)
        {
            Enter(byId, label, statements[^1]);
        }
    }
}
