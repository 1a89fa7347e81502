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
                )
        );
    }
}
