using System.Text.RegularExpressions;

namespace LeanPolish.Engine;

/// <summary>
/// The deletions that a proof's terms allowed and its check did not. A fact is known by its claim, since its name and
/// its proof may be edited later.
/// </summary>
internal sealed partial class NeededSteps
{
    private readonly HashSet<string> keys = [];

    public void Add(IEnumerable<string> deleted) => keys.UnionWith(deleted.Select(KeyOf));

    public bool Contains(string deleted) => keys.Count > 0 && keys.Contains(KeyOf(deleted));

    private static string KeyOf(string deleted)
    {
        var flat = Identifiers.Flatten(deleted);
        var claim = Claim().Match(flat);
        return claim.Success ? claim.Groups["claim"].Value : flat;
    }

    [GeneratedRegex(@"\Ahave( \S+)? (?<claim>: .*? :=)")]
    private static partial Regex Claim();
}
