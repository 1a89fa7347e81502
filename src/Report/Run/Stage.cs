namespace LeanPolish.Report;

/// <summary>A stage as <c>run.json</c> records it.</summary>
internal sealed record Stage(string Name, string Status, string Reason)
{
    /// <summary>What must be said wherever the stage's results appear; null if it computed them.</summary>
    public string? Caveat =>
        Status switch
        {
            "saved" => $"Stage {Name} used saved outputs{Why}.",
            "skipped" => $"Stage {Name} was skipped{Why}.",
            _ => null,
        };

    private string Why => Reason == "" ? "" : $": {Reason.TrimEnd('.')}";
}
