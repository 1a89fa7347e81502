namespace LeanPolish.Engine;

/// <summary>An edit that takes a failing declaration further. The next check tells whether it is the last.</summary>
/// <param name="Edit">The edit.</param>
/// <param name="Kind">What the row lists it as; empty if it only prepares another.</param>
internal sealed record Mend(Edit Edit, string Kind)
{
    public const string Respelt = "respelt";
    public const string Renamed = "renamed";
    public const string Dropped = "dropped";
    public const string Adjusted = "adjusted";
    public const string Searched = "searched";

    /// <summary>A step that makes Lean save a proof state. It always fails, so it cannot stay.</summary>
    public const string Probe = "fail";

    public static Mend Preparing(ByteSpan span, string text) => new(new(span, text), "");
}
