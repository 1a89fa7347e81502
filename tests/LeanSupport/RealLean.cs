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
}

/// <summary>A theory that is skipped unless Lean is on PATH and Mathlib on LEAN_PATH.</summary>
internal sealed class MathlibTheoryAttribute : TheoryAttribute
{
    public MathlibTheoryAttribute() =>
        Skip = NeedsFactAttribute.Missing(["lean"]) ?? (RealLean.HasMathlib ? null : "Mathlib is not on LEAN_PATH.");
}
