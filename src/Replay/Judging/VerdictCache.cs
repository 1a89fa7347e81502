namespace LeanPolish.Replay;

/// <summary>Verdicts by question, build and mode. Each is a file of its own, so runs can share the folder.</summary>
internal sealed class VerdictCache(string folder, ReplayOptions options)
{
    // Any change to the code that reads texts or reaches verdicts gives its assembly a new id.
    private static readonly string Rules =
        $"{typeof(VerdictCache).Module.ModuleVersionId} {typeof(LeanOutline).Module.ModuleVersionId}";

    public string KeyOf(IEnumerable<string> question, LeanModule target) =>
        Sha256.OfParts([
            Rules,
            .. question,
            $"{options.Mode}",
            target.Name,
            .. target.Options.Select(option => $"{option.Key}={option.Value}"),
            .. options.AllowedAxioms.Order(StringComparer.Ordinal),
        ]);

    public Judgement? Find(string key)
    {
        string[] paths = [PathOf(key), LimitedPathOf(key)];
        var path = Array.Find(paths, File.Exists);
        return path is null ? null : Json.ReadOrNull<Judgement>(File.ReadAllBytes(path));
    }

    /// <summary>A verdict that Lean did not see to the end holds only for the limits that it was reached under.</summary>
    public void Store(string key, Judgement judgement) =>
        Json.WriteFile(WasCutShort(judgement) ? LimitedPathOf(key) : PathOf(key), judgement);

    private static bool WasCutShort(Judgement judgement) =>
        judgement.Verdict switch
        {
            Verdict.Timeout => true,
            Verdict.Fail => judgement.ErrorCount is null,
            Verdict.BaselineBroken => judgement.BaselineErrors is null or 0,
            _ => false,
        };

    private string PathOf(string key) => Path.Combine(folder, key[..2], $"{key}.json");

    private string LimitedPathOf(string key) =>
        PathOf($"{key}-{options.Timeout.TotalMilliseconds:0}ms-{options.Limits.MemoryMegabytes}mb");
}
