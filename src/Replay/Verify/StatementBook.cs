using LeanPolish.Core;

namespace LeanPolish.Replay;

/// <summary>A benchmark's statements, by the names of their theorems and the ids of their rows.</summary>
internal sealed class StatementBook
{
    private readonly Dictionary<string, List<Statement>> byName = [];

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
            : throw new InputException($"There is no named theorem in {string.Join(", ", paths)}. Check --statements.");
    }

    /// <summary>The different statements of this name: none, one, or several if the name is ambiguous.</summary>
    public IReadOnlyList<Statement> Named(string? name) => byName.GetValueOrDefault(name ?? "") ?? [];

    private void Add(TheoremRow row)
    {
        var text = row.Statement == "" ? row.Proofs[0].Text : row.Header + row.Statement;
        var origin = row.File is null ? $"{row.Origin}, line {row.Line}" : row.Origin;
        var statements = Statement.AllIn(text, origin).ToList();
        statements.ForEach(statement => Add(statement.Name, statement));
        if (row.Id is { } id && statements is [.., var last])
        {
            Add(id, last);
        }
    }

    private void Add(string name, Statement statement)
    {
        byName.TryAdd(name, []);
        if (!byName[name].Exists(known => known.Text == statement.Text))
        {
            byName[name].Add(statement);
        }
    }
}
