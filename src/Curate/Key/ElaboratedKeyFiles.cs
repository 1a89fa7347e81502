namespace LeanPolish.Curate;

/// <summary>The keys that <c>repro elaborate</c> wrote.</summary>
internal sealed class ElaboratedKeyFiles
{
    private readonly Dictionary<string, ulong> keys = [];

    /// <summary>Null unless the level is among those compared.</summary>
    public static ElaboratedKeyFiles? Load(IReadOnlyList<string> paths, Levels levels)
    {
        if (!levels.Has(LeakageLevel.Elaborated))
        {
            return null;
        }

        if (paths.Count == 0)
        {
            throw new InputException(
                "The elaborated level needs Lean's keys. Run `repro elaborate`, and give its folder to --keys."
            );
        }

        var loaded = new ElaboratedKeyFiles();
        var versions = new HashSet<string>();
        var files = paths.Select(path => Directory.Exists(path) ? Path.Combine(path, StatedTheorem.KeysFile) : path);
        foreach (var row in files.SelectMany(file => RowReader.Read(file)))
        {
            var fingerprint = row.RequiredText("statement_sha256");
            if (versions.Add(row.Text("lean")) && versions.Count > 1)
            {
                var problem =
                    $"keys from {string.Join(" and ", versions)} cannot be compared. "
                    + "Elaborate everything in one project.";
                throw InputException.At(row.Origin, row.OriginLine, problem);
            }

            if (row.Text("key") is { Length: > 0 } key)
            {
                loaded.keys[fingerprint] = Hash64.Of(key);
            }
        }

        return loaded;
    }

    public ulong? Of(StatedTheorem theorem) => keys.TryGetValue(theorem.Fingerprint, out var key) ? key : null;
}
