using System.Text.Json.Serialization;

namespace LeanPolish.Replay;

// The messages that only LeanDocument handles. lean/LeanPolish/Protocol.lean documents each field.
internal sealed class OpenRequest(
    LeanModule target,
    string text,
    bool recheck,
    bool record,
    bool stepwise,
    string? trusted
)
{
    public string File => target.Name + ".lean";

    public string ModuleName => target.Name;

    public bool? Timed { get; init; }

    public string Text => text;

    public IEnumerable<string[]> Options => target.Options.Select(option => new[] { option.Key, option.Value });

    public bool Recheck => recheck;

    public bool Record => record;

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Stepwise => stepwise;

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Trusted => trusted;
}

internal sealed record CheckRequest(int Start, int Stop, string Text, long Heartbeats, bool Whole, bool Adopt);

internal sealed record Upcoming(int Start, int Stop, int? Body);
