namespace LeanPolish.Tests;

/// <summary>Where tests find the checkout and the material beside it.</summary>
internal static class Places
{
    public static string Root { get; } = FindRoot(new DirectoryInfo(AppContext.BaseDirectory));

    /// <summary>The authors' files. They are not part of the project, so the folder may be absent.</summary>
    public static string Upstream { get; } = Path.GetFullPath(Path.Combine(Root, "..", "shared", "upstream"));

    public static string? OnPath(string program) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, program))
            .FirstOrDefault(File.Exists);

    private static string FindRoot(DirectoryInfo folder) =>
        File.Exists(Path.Combine(folder.FullName, "LeanPolish.sln")) ? folder.FullName : FindRoot(folder.Parent!);
}
