using System.Runtime.Versioning;
using CliWrap;
using CliWrap.Buffered;

namespace LeanPolish.Tests;

/// <summary>The Lean on PATH.</summary>
internal static class RealLean
{
    private static readonly Lazy<Task<InstalledLean>> Found = new(async () =>
        new(await Toolchain.FindAsync(null, Path.GetTempPath(), CancellationToken.None), new())
    );

    public static bool HasMathlib =>
        (Environment.GetEnvironmentVariable("LEAN_PATH") ?? "")
            .Split(Path.PathSeparator)
            .Any(folder => File.Exists(Path.Combine(folder, "Mathlib.olean")));

    public static Task<InstalledLean> GetAsync() => Found.Value;

    /// <summary>An installation that has only <c>lean</c>, behind a script.</summary>
    /// <param name="name">The installation's folder. It stays, since the cache of workers is keyed by its path.</param>
    /// <param name="guard">A line of shell that runs before each call of <c>lean</c>.</param>
    [UnsupportedOSPlatform("windows")]
    public static async Task<InstalledLean> GuardedAsync(string name, string guard)
    {
        var real = (await GetAsync()).Toolchain;
        var lacking = real with { Sysroot = Path.Combine(AppContext.BaseDirectory, name) };
        var script = lacking.Program("lean");
        AtomicFile.WriteText(script, $"#!/bin/sh\n{guard}\nexec '{real.Program("lean")}' \"$@\"\n");
        File.SetUnixFileMode(script, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
        return new(lacking, new());
    }
}

/// <summary>A test that is skipped unless the Lean on PATH can save the state of its imports.</summary>
internal sealed class SavedImportsFactAttribute : FactAttribute
{
    public SavedImportsFactAttribute() =>
        Skip = NeedsFactAttribute.Missing(["lean", "sh"]) ?? (CanSave() ? null : "This Lean cannot save imports.");

    private static bool CanSave()
    {
        var help = CliWrap.Cli.Wrap("lean").WithArguments("--help").WithValidation(CommandResultValidation.None);
        var answer = help.ExecuteBufferedAsync().GetAwaiter().GetResult();
        return answer.StandardOutput.Contains("--incr-header-save", StringComparison.Ordinal);
    }
}

/// <summary>A theory that is skipped unless Lean is on PATH and Mathlib on LEAN_PATH.</summary>
internal sealed class MathlibTheoryAttribute : TheoryAttribute
{
    public MathlibTheoryAttribute() =>
        Skip = NeedsFactAttribute.Missing(["lean"]) ?? (RealLean.HasMathlib ? null : "Mathlib is not on LEAN_PATH.");
}
