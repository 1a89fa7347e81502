using LeanPolish.Replay;

namespace LeanPolish.Cli.Tests;

/// <summary>What a proof's own code can reach. The home is a scratch folder that the test fills.</summary>
public sealed class SandboxSpecs : IDisposable
{
    private const string Theorem = "theorem t : 1 = 1 := rfl\n";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [SandboxFact]
    public async Task Verify_and_polish_read_the_libraries_in_the_home_and_nothing_else_there()
    {
        var library = Path.GetDirectoryName(scratch.Write("home/store/library/Shown.txt", "shown"))!;
        var link = Directory.CreateSymbolicLink(scratch.PathOf("home/library"), library).FullName;
        var diary = scratch.Write("home/diary.txt", "private");
        string Reads(string path) => $"{Theorem}#eval IO.FS.readFile \"{path}\"\n";
        string[] proofs =
        [
            scratch.Write("home/A.lean", Reads($"{link}/Shown.txt")),
            scratch.Write("home/B.lean", Reads(diary)),
            scratch.Write("home/C.lean", $"{Theorem}#eval IO.FS.writeFile \"{diary}\" \"\"\n"),
        ];

        var verified = await RunAsync(link, ["verify", .. proofs]);
        var polished = await RunAsync(link, ["polish", .. proofs]);

        Assert.Equal(
            ["pass", "fail", "fail"],
            RowReader.Read(scratch.PathOf("out/verified.jsonl")).Select(row => row.Text("verdict"))
        );
        Assert.Equal((1, 2), (verified.ExitCode, (int)polished.Json["failed"]!));
        Assert.DoesNotContain("A.lean", polished.Error);
        Assert.Equal("private", File.ReadAllText(diary));
    }

    [SandboxFact]
    public async Task A_file_outside_the_home_is_hidden_too_even_behind_a_link_in_a_library()
    {
        var canary = scratch.Write("data/canary.txt", "yellow bird");
        var library = Directory.CreateDirectory(scratch.PathOf("library")).FullName;
        Directory.CreateSymbolicLink(Path.Combine(library, "data"), scratch.PathOf("data"));
        string Quotes(string path) =>
            $"{Theorem}#eval show IO Unit from do throw (IO.userError (← IO.FS.readFile \"{path}\"))\n";
        string[] proofs =
        [
            scratch.Write("data/A.lean", Quotes(canary)),
            scratch.Write("data/B.lean", Quotes($"{library}/data/canary.txt")),
        ];

        await RunAsync(library, ["verify", .. proofs]);

        Assert.Equal(2, Verified().Count);
        Assert.All(Verified(), row => Assert.Contains("no such file", row.Text("error")));
    }

    [SandboxFact]
    public async Task Modules_that_a_library_only_links_to_can_be_imported()
    {
        foreach (var module in (string[])["Top", "Whole/Part", "Mirrored/Deep/Part"])
        {
            scratch.Write($"store/{module}.lean", $"def «{module}» := 1\n");
            await Programs.RunAsync(
                "lean",
                ["-o", $"{module}.olean", $"{module}.lean"],
                scratch.PathOf("store"),
                default
            );
        }

        Directory.CreateDirectory(scratch.PathOf("library/Mirrored/Deep"));
        File.CreateSymbolicLink(scratch.PathOf("library/Top.olean"), "../store/Top.olean");
        Directory.CreateSymbolicLink(scratch.PathOf("library/Whole"), scratch.PathOf("store/Whole"));
        File.CreateSymbolicLink(
            scratch.PathOf("library/Mirrored/Deep/Part.olean"),
            scratch.PathOf("store/Mirrored/Deep/Part.olean")
        );
        var proof = scratch.Write("A.lean", $"import Top\nimport Whole.Part\nimport Mirrored.Deep.Part\n{Theorem}");

        var result = await RunAsync(scratch.PathOf("library"), ["verify", proof]);

        Assert.True(result.ExitCode == 0, result.Output + result.Error);
    }

    [SandboxFact]
    public async Task A_lake_project_has_its_path_dependency_and_none_of_the_callers_keys()
    {
        scratch.Write("dependency/lakefile.toml", "name = \"dep\"\n[[lean_lib]]\nname = \"Dep\"\n");
        scratch.Write("dependency/Dep.lean", "def one := 1\n");
        scratch.Write(
            "project/lakefile.toml",
            "name = \"demo\"\n[[require]]\nname = \"dep\"\npath = \"../dependency\"\n"
        );
        await Programs.RunAsync("lake", ["build", "dep/Dep"], scratch.PathOf("project"), default);
        var prints = "throw (IO.userError s!\"seen {← IO.getEnv \"LAKE_CACHE_KEY\"} {← IO.getEnv \"OWN_TOKEN\"}\")";
        string[] proofs =
        [
            scratch.Write("project/A.lean", "import Dep\ntheorem t : one = 1 := rfl\n"),
            scratch.Write("project/B.lean", $"{Theorem}#eval show IO Unit from do {prints}\n"),
        ];

        await RunAsync("", ["verify", .. proofs]);

        Assert.Equal("pass", Verified()[0].Text("verdict"));
        Assert.Contains("seen none none", Verified()[1].Text("error"));
    }

    [NeedsFact("lean")]
    public async Task Tactics_find_the_toolchains_programs_when_only_a_proxy_is_on_the_path()
    {
        var lean = Places.OnPath("lean")!;
        var sysroot = (await Toolchain.FindAsync(null, scratch.Root, default)).Sysroot;
        Directory.CreateDirectory(scratch.PathOf("proxies"));
        File.CreateSymbolicLink(scratch.PathOf("proxies/lean"), lean);
        var proof = scratch.Write(
            "A.lean",
            $"{Theorem}#eval show IO Unit from do unless ((← IO.getEnv \"PATH\").getD \"\").startsWith \"{sysroot}/bin:\" do throw (IO.userError \"other\")\n"
        );
        var command = RunFixture.WithoutLean(ReproProcess.Command("verify", proof, "--out", scratch.PathOf("out")));
        var path = $"{scratch.PathOf("proxies")}:{command.EnvironmentVariables["PATH"]}";

        var result = await ReproProcess.RunAsync(
            command.WithEnvironmentVariables(variables => variables.Set("PATH", path))
        );

        Assert.True(result.ExitCode == 0, result.Output + result.Error);
    }

    private List<Row> Verified() => [.. RowReader.Read(scratch.PathOf("out/verified.jsonl"))];

    private Task<ReproResult> RunAsync(string leanPath, string[] arguments)
    {
        // The worker is built already, and elan has its toolchains, in the real home.
        var home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
        string Kept(string name, string usual) => Environment.GetEnvironmentVariable(name) ?? Path.Combine(home, usual);
        return ReproProcess.RunAsync(
            ReproProcess
                .Command([.. arguments, "--out", scratch.PathOf("out"), "--workers", "1", "--json"])
                .WithEnvironmentVariables(variables =>
                    variables
                        .Set("HOME", scratch.PathOf("home"))
                        .Set("XDG_CACHE_HOME", Kept("XDG_CACHE_HOME", ".cache"))
                        .Set("ELAN_HOME", Kept("ELAN_HOME", ".elan"))
                        .Set("LEAN_PATH", leanPath)
                        .Set("LAKE_CACHE_KEY", "made-up-key")
                        .Set("OWN_TOKEN", "made-up-token")
                )
        );
    }
}
