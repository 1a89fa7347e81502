namespace LeanPolish.Engine;

/// <summary>Tells which of a tactic's hints it would know without being given them.</summary>
internal sealed class HintRoles(Workbench bench, Run run)
{
    private readonly Dictionary<string, Role> known = [];

    /// <summary>The hints that have none of these roles. A hint that is more than a name has no role.</summary>
    public async Task<List<string>> WithoutAsync(IEnumerable<string> hints, params Role[] roles)
    {
        var all = hints.ToList();
        await LearnAsync(all);
        return all.FindAll(hint => !known.TryGetValue(NameIn(hint), out var role) || !roles.Contains(role));
    }

    /// <summary>The names that have one of these roles.</summary>
    public async Task<List<string>> WithAsync(IReadOnlyList<string> names, params Role[] roles) =>
        [.. names.Except(await WithoutAsync(names, roles))];

    /// <summary>An arrow only says when a simplification procedure runs.</summary>
    private static string NameIn(string hint) => hint.TrimStart('↓', '↑');

    private async Task LearnAsync(List<string> hints)
    {
        var names = hints.Select(NameIn).Where(Identifiers.IsAtomic).Except(known.Keys).ToList();
        var roles = names is [] ? [] : await bench.Document.RolesAsync(run.Id, names, bench.Cancel);
        foreach (var (name, role) in names.Zip(roles))
        {
            known[name] = role;
        }
    }
}
