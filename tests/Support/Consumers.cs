using System.Text.Json.Nodes;
using CliWrap.Buffered;

namespace LeanPolish.Tests;

/// <summary>Runs the scripts in <c>tests/Consumers</c>, which use our files with the libraries that users have.</summary>
internal static class Consumers
{
    /// <summary>Names a Python that has <c>datasets</c> and <c>pyarrow</c>. <c>.ci/consumers</c> sets it.</summary>
    public const string PythonVariable = "LEANPOLISH_TEST_PYTHON";

    public static string? Python => Environment.GetEnvironmentVariable(PythonVariable);

    /// <summary>Loads every config, split and Parquet file of a release, and holds the rows against its own.</summary>
    public static async Task<JsonNode> LoadReleaseAsync(string release)
    {
        var loaded = await RunAsync("load_release.py", release);
        foreach (
            var file in Directory.GetFiles(Path.Combine(release, "splits"), "*.jsonl", SearchOption.AllDirectories)
        )
        {
            var set = Path.GetFileName(Path.GetDirectoryName(file))!;
            AssertHolds(file, loaded["configs"]![set]![Path.GetFileNameWithoutExtension(file)]!);
        }

        foreach (var file in Directory.GetFiles(release, "*.parquet", SearchOption.AllDirectories))
        {
            var rows = loaded["parquet"]![Path.GetRelativePath(release, file)]!.AsArray();
            Assert.Equal(RowReader.Read(file).Count(), rows.Count);
        }

        return loaded;
    }

    public static void AssertHolds(string file, JsonNode rows) =>
        Assert.Equal(
            RowReader.Read(file).Select(row => (JsonNode?)row.Fields).ToList(),
            rows.AsArray(),
            JsonNode.DeepEquals
        );

    /// <returns>The JSON that the script printed.</returns>
    public static async Task<JsonNode> RunAsync(string script, params string[] arguments)
    {
        using var cache = new Scratch();
        var result = await CliWrap
            .Cli.Wrap(Python!)
            .WithArguments([Path.Combine(Places.Root, "tests", "Consumers", script), .. arguments])
            .WithEnvironmentVariables(variables => variables.Set("HF_HOME", cache.Root).Set("HF_HUB_OFFLINE", "1"))
            .WithValidation(CliWrap.CommandResultValidation.None)
            .ExecuteBufferedAsync();

        Assert.True(result.IsSuccess, result.StandardError);
        return JsonNode.Parse(result.StandardOutput)!;
    }
}

/// <summary>A test that is skipped unless <see cref="Consumers.Python"/> is set and these programs are on PATH.</summary>
internal sealed class ConsumerFactAttribute : FactAttribute
{
    public ConsumerFactAttribute(params string[] programs) =>
        Skip = Consumers.Python is null
            ? $"{Consumers.PythonVariable} is not set."
            : NeedsFactAttribute.Missing(programs);
}
