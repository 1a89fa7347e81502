namespace LeanPolish.Report;

/// <summary>A stage as <c>run.json</c> records it.</summary>
internal sealed record Stage(string Name, string Status, string Reason)
{
    /// <summary>Such as <c>polish</c>, for <c>polish:goedel</c>.</summary>
    public string Kind => Name.Split(':')[0];

    public bool UsedSavedOutputs => Status == "saved";

    public bool WasSkipped => Status == "skipped";
}
