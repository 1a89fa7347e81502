using System.Text.Json;
using LeanPolish.Core;

namespace LeanPolish.Replay;

/// <summary>Verdicts by source, edit, toolchain and mode. Each is a file of its own, so runs can share the folder.</summary>
public sealed class VerdictCache(string folder, ReplayOptions options)
{
    public string KeyOf(SourceText source, SourceText edited, string toolchainStamp, LeanModule target) =>
        Sha256.OfParts([
            ToolVersion.Number,
            source.Hash,
            edited.Hash,
            toolchainStamp,
            $"{options.Mode}",
            target.Name,
            .. target.Options.Select(option => $"{option.Key}={option.Value}"),
            .. options.AllowedAxioms.Order(StringComparer.Ordinal),
        ]);

    public Judgement? Find(string key)
    {
        try
        {
            return
                new[] { PathOf(key, limited: false), PathOf(key, limited: true) }.FirstOrDefault(File.Exists)
                    is { } path
                ? JsonSerializer.Deserialize<Judgement>(File.ReadAllBytes(path), Json.Compact)
                : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    /// <summary>A verdict that Lean did not see to the end holds only for the limits that it was reached under.</summary>
    public void Store(string key, Judgement judgement) =>
        Json.WriteFile(
            PathOf(
                key,
                limited: judgement
                    is { Verdict: Verdict.Timeout }
                        or { Verdict: Verdict.Fail, ErrorCount: null }
                        or { Verdict: Verdict.BaselineBroken, BaselineErrors: null or 0 }
            ),
            judgement
        );

    private string PathOf(string key, bool limited) =>
        Path.Combine(
            folder,
            key[..2],
            limited
                ? $"{key}-{options.Timeout.TotalMilliseconds:0}ms-{options.Limits.MemoryMegabytes}mb.json"
                : $"{key}.json"
        );
}
