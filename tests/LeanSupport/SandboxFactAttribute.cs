using LeanPolish.Replay;

namespace LeanPolish.Tests;

/// <summary>A test that is skipped unless Lean can run under bubblewrap.</summary>
internal sealed class SandboxFactAttribute : FactAttribute
{
    public SandboxFactAttribute() =>
        Skip = NeedsFactAttribute.Missing(["lean", "bash"])
            ?? (Sandbox.WorksAsync(default).GetAwaiter().GetResult() ? null : "bubblewrap does not run here.");
}
