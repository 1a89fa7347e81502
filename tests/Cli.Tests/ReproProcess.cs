using System.Text.Json.Nodes;
using CliWrap.Buffered;

namespace LeanPolish.Cli.Tests;

internal sealed record ReproResult(int ExitCode, string Output, string Error)
{
    public JsonNode Json => JsonNode.Parse(Output)!;
}

/// <summary>Runs the built <c>repro</c> as a child process, as users do.</summary>
internal static class ReproProcess
{
    public static string Assembly => Path.Combine(AppContext.BaseDirectory, "repro.dll");

    public static CliWrap.Command Command(params string[] arguments) =>
        CliWrap
            .Cli.Wrap("dotnet")
            .WithArguments([Assembly, .. arguments])
            .WithValidation(CliWrap.CommandResultValidation.None);

    public static Task<ReproResult> RunAsync(params string[] arguments) => RunAsync(Command(arguments));

    public static async Task<ReproResult> RunAsync(CliWrap.Command command)
    {
        var result = await command.ExecuteBufferedAsync(System.Text.Encoding.UTF8);
        return new(result.ExitCode, result.StandardOutput, result.StandardError);
    }
}
