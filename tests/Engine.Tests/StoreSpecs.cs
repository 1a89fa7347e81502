using CliWrap.Buffered;

namespace LeanPolish.Engine.Tests;

/// <summary>When a stored result is used again.</summary>
public sealed class StoreSpecs : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(false, true)]
    [InlineData(true, false)]
    public void A_result_is_final_only_if_no_clock_cut_a_trial_short(bool watchdogFired, bool isFinal)
    {
        var input = new ProofInput(scratch.Write("A.lean", ""), "A.lean", "A.lean", "cases");
        var history = new FileHistory(SourceText.From(""), []) { WatchdogFired = watchdogFired };
        var result = FileResult.Of(history, new(input, "4.33.0", "unknown", new()));
        var store = new ResultStore(scratch.Root);

        store.Store(input, "key", result);
        var summary = CorpusWriter.Write(scratch.PathOf("out"), [(input, result)]);

        Assert.Equal((isFinal, isFinal), (store.HasFinal(input, "key"), summary.IsFinal));
    }

    [Fact]
    public async Task The_engines_version_changes_with_each_source_that_decides_results()
    {
        string[] folders = ["src", "lean"];
        var sources = folders.SelectMany(folder =>
            FolderContent.Names(Path.Combine(Places.Root, folder)).Select(name => $"{folder}/{name}")
        );
        foreach (var name in sources.Append("Directory.Build.props"))
        {
            AtomicFile.WriteBytes(scratch.PathOf(name), File.ReadAllBytes(Path.Combine(Places.Root, name)));
        }

        List<int> versions = [await VersionOfCopyAsync()];
        foreach (var name in (string[])["src/Engine/Search/Tuning.cs", "src/Core/Text/Tokens.cs", "lean/Main.lean"])
        {
            File.AppendAllText(scratch.PathOf(name), "\n");
            versions.Add(await VersionOfCopyAsync());
        }

        Assert.Equal(Polisher.EngineVersion, versions[0]);
        Assert.Distinct(versions);
    }

    private async Task<int> VersionOfCopyAsync()
    {
        var built = await CliWrap
            .Cli.Wrap("dotnet")
            .WithArguments([
                "msbuild",
                "src/Engine",
                "-target:HashSources",
                "-getProperty:SourceHash",
                "-nodeReuse:false",
            ])
            .WithWorkingDirectory(scratch.Root)
            .ExecuteBufferedAsync();
        return Convert.ToInt32(built.StandardOutput[..7], fromBase: 16);
    }
}
