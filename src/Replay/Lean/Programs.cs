using System.Text;
using CliWrap;
using CliWrap.Buffered;

namespace LeanPolish.Replay;

/// <summary>Finds and runs the trusted programs of a toolchain.</summary>
internal static class Programs
{
    public static string Executable(string name) => OperatingSystem.IsWindows() ? name + ".exe" : name;

    public static string? OnPath(string name)
    {
        var searched = Environment.GetEnvironmentVariable("PATH") ?? "";
        var folders = searched.Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries);
        var paths = folders.Select(folder => Path.GetFullPath(Path.Combine(folder, Executable(name))));
        return paths.FirstOrDefault(File.Exists);
    }

    public static async Task<BufferedCommandResult> RunAsync(
        string program,
        IEnumerable<string> arguments,
        string folder,
        CancellationToken cancel,
        IReadOnlyDictionary<string, string?>? environment = null
    ) =>
        await Cli.Wrap(program)
            .WithArguments(arguments)
            .WithWorkingDirectory(folder)
            .WithEnvironmentVariables(environment ?? new Dictionary<string, string?>())
            .WithValidation(CommandResultValidation.None)
            .ExecuteBufferedAsync(Encoding.UTF8, cancel);

    /// <summary>The line of a failed program's output that best says why.</summary>
    public static string Complaint(BufferedCommandResult result)
    {
        var lines = $"{result.StandardError}\n{result.StandardOutput}".Split(
            '\n',
            StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries
        );
        return lines.FirstOrDefault(line => line.Contains("error", StringComparison.Ordinal))
            ?? lines.FirstOrDefault()
            ?? $"exit code {result.ExitCode}";
    }
}
