using System.Text.Json;
using System.Text.Json.Serialization;

namespace LeanPolish.Server;

// The messages of kimina-lean-server, whose responses are those of the Lean community's REPL.
internal sealed record Snippet(string Id, string Code);

internal sealed record CheckSnippets(
    Snippet[] Snippets,
    int Timeout = 30,
    bool Debug = false,
    bool Reuse = true,
    string? Infotree = null
);

/// <summary>Clients send whole rows of their datasets here, so other keys are no request for anything.</summary>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Skip)]
internal sealed record OlderSnippet(JsonElement CustomId, string? Proof = null, string? Code = null);

internal sealed record VerifyCodes(
    OlderSnippet[] Codes,
    int Timeout = 300,
    string? InfotreeType = null,
    bool DisableCache = false
);

internal sealed record Position(int Line, int Column);

internal sealed record ReplMessage(
    string Severity,
    Position Pos,
    [property: JsonPropertyName("endPos")] Position EndPos,
    string Data
);

internal sealed record ReplSorry(Position Pos, [property: JsonPropertyName("endPos")] Position EndPos, string Goal);

internal sealed record ReplResponse(int Env, IReadOnlyList<ReplMessage>? Messages, IReadOnlyList<ReplSorry>? Sorries)
{
    /// <summary>Only the older protocol has it here.</summary>
    public double? Time { get; init; }
}

internal sealed record CheckDiagnostics(long Heartbeats);

internal sealed record CheckResult(string Id, double Time, Verdict Verdict, string? Error, ReplResponse? Response)
{
    public CheckDiagnostics? Diagnostics { get; init; }
}

internal sealed record OlderResult(string CustomId, Verdict Verdict, string? Error, ReplResponse? Response);

internal sealed record ResultsReply<TResult>(IReadOnlyList<TResult> Results);
