using CliWrap.Buffered;

namespace LeanPolish.Tests;

/// <summary>The Lean of the bundled corpus, which made the saved outputs and the transcripts.</summary>
internal static class PinnedLean
{
    private static readonly string Folder = Path.Combine(Places.Root, "manifests", "quick");

    private static readonly string Version = File.ReadAllText(Path.Combine(Folder, "lean-toolchain"))
        .Split(":v")[^1]
        .Trim();

    /// <summary>Why a test that needs this very version is skipped, or null.</summary>
    public static string? Missing { get; } = IsOnPath() ? null : $"Lean {Version} is not on PATH.";

    private static bool IsOnPath()
    {
        if (Places.OnPath("lean") is null)
        {
            return false;
        }

        var ask = CliWrap.Cli.Wrap("lean").WithArguments("--version").WithWorkingDirectory(Folder);
        var answer = ask.WithValidation(CliWrap.CommandResultValidation.None).ExecuteBufferedAsync();
        return answer.GetAwaiter().GetResult().StandardOutput.Contains($"version {Version},", StringComparison.Ordinal);
    }
}

internal sealed class PinnedLeanFactAttribute : FactAttribute
{
    public PinnedLeanFactAttribute() => Skip = PinnedLean.Missing;
}

internal sealed class PinnedLeanTheoryAttribute : TheoryAttribute
{
    public PinnedLeanTheoryAttribute() => Skip = PinnedLean.Missing;
}
