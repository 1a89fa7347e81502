using System.Text.Json.Nodes;

namespace LeanPolish.Cli.Tests;

/// <summary>A folder with an awkward name, holding a manifest of two of the bundled corpora and their saved outputs.</summary>
internal sealed class RunFixture : IDisposable
{
    private readonly Scratch scratch = new();

    public RunFixture(string more = "")
    {
        Root = scratch.PathOf("l'été \"50%a\" $HOME");
        var bundled = Path.Combine(Places.Root, "manifests", "quick");
        foreach (
            var name in FolderContent
                .Names(bundled)
                .Where(name => name.Contains("workbook") || name.Contains("contest") || name == "lean-toolchain")
        )
        {
            AtomicFile.WriteBytes(PathOf(name), File.ReadAllBytes(Path.Combine(bundled, name)));
        }

        AtomicFile.WriteText(
            PathOf("small.toml"),
            $$"""
            saved = "saved"
            lean = { threads = 1 }
            polish = { complete_menu = true, exact_sites = 0 }
            replay = { mode = "warm" }

            [[corpus]]
            name = "workbook"
            role = "train"
            path = "workbook"

            [[corpus]]
            name = "contest"
            role = "heldout"
            path = "contest"

            {{more}}
            """
        );
    }

    public static bool HasLean => Places.OnPath("lean") is not null;

    public string Root { get; }

    public static CliWrap.Command WithoutLean(CliWrap.Command command) =>
        command.WithEnvironmentVariables(
            new Dictionary<string, string?>(command.EnvironmentVariables)
            {
                ["PATH"] = string.Join(
                    Path.PathSeparator,
                    Environment
                        .GetEnvironmentVariable("PATH")!
                        .Split(Path.PathSeparator)
                        .Where(folder => !File.Exists(Path.Combine(folder, "lean")))
                ),
            }
        );

    /// <summary>Each stage's status by name, from a run that must have succeeded.</summary>
    public static Dictionary<string, string> Statuses(ReproResult result)
    {
        Assert.True(result.ExitCode == 0, result.Error);
        return result.Json["stages"]!
            .AsArray()
            .ToDictionary(stage => $"{stage!["name"]}", stage => $"{stage!["status"]}");
    }

    public static JsonNode Stage(ReproResult result, string name) =>
        result.Json["stages"]!.AsArray().Single(stage => $"{stage!["name"]}" == name)!;

    public string PathOf(string name) => Path.Combine(Root, name);

    public CliWrap.Command Repro(params string[] arguments) =>
        ReproProcess.Command(arguments).WithWorkingDirectory(Root);

    public CliWrap.Command All(string run, params string[] arguments) =>
        Repro(["all", "small.toml", "--json", "--out", run, .. arguments]);

    public Task<ReproResult> AllWithoutLeanAsync(string run, params string[] arguments) =>
        ReproProcess.RunAsync(WithoutLean(All(run, arguments)));

    /// <summary>Every result has the same bytes, <c>run.json</c> says the same, and nothing half-written is left among the results.</summary>
    public void AssertSame(string first, string second)
    {
        Dictionary<string, string> Hashes(string run) =>
            Directory
                .EnumerateFiles(PathOf(run), "*", SearchOption.AllDirectories)
                .Select(path => Folders.Relative(PathOf(run), path))
                .Where(name =>
                    !name.StartsWith(StageFolder.State, StringComparison.Ordinal)
                    && Path.GetFileName(name) is not ("timings.jsonl" or "run.json")
                    && !name.EndsWith($"{OutputFolder.State}/polish.jsonl", StringComparison.Ordinal)
                    && name != $"{OutputFolder.State}/all.jsonl"
                )
                .ToDictionary(name => name, name => Sha256.OfFile(Path.Combine(PathOf(run), name)));

        Assert.Empty(RunComparison.Of(PathOf(first), PathOf(second)).Differences);
        Assert.Empty(Hashes(first).Except(Hashes(second)).Concat(Hashes(second).Except(Hashes(first))));
    }

    public void Dispose() => scratch.Dispose();
}
