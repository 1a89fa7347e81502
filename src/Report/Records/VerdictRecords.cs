namespace LeanPolish.Report;

/// <summary>The kernel's verdicts on splices, which all models share.</summary>
internal sealed class VerdictRecords
{
    private readonly Dictionary<string, bool> passes = [];

    public VerdictRecords(IEnumerable<Row> rows)
    {
        foreach (var row in rows)
        {
            var key = row.Text("key") is { Length: > 0 } saved
                ? saved
                : KeyOf(row.Place(), row.RequiredText("replacement"));
            passes[key] = row.RequiredText("kernel_verdict") == "pass" && passes.GetValueOrDefault(key, true);
        }
    }

    public bool IsEmpty => passes.Count == 0;

    /// <summary>
    /// The tokens that a replacement saves if it is shorter and every verdict on it is a pass; otherwise 0.
    /// </summary>
    public int SavingOf(SiteRecord site, string? replacement) =>
        replacement is not null && passes.GetValueOrDefault(KeyOf(site.Place, replacement))
            ? Math.Max(0, site.SavingOf(replacement))
            : 0;

    private static string KeyOf(string place, string replacement) => Sha256.Of($"{place}:{replacement}");
}
