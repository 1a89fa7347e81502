using System.Text;
using CliWrap.Buffered;
using LeanPolish.Replay;
using static LeanPolish.Cli.Tests.RunFixture;

namespace LeanPolish.Cli.Tests;

/// <summary>
/// Lean as users have it: behind elan's proxies, with a home of its own. The real Lean is linked there under two names.
/// </summary>
public sealed class ElanSpecs : IDisposable
{
    private const string Proof =
        "import Mathlib\n\ntheorem t (a : Nat) : twice a = 2 * a := by\n  have spare : 1 ≤ 2 := by decide\n  exact twice_eq a\n";

    private readonly Scratch scratch = new();
    private readonly LoopbackHub hub = new();

    public void Dispose()
    {
        hub.Dispose();
        scratch.Dispose();
    }

    [ElanFact]
    public async Task A_manifest_goes_from_an_empty_folder_to_its_report_and_keeps_its_pins()
    {
        await LinkAsync("first", "second");
        var pin = await ForkAsync();
        const string spare = "have spare : 1 ≤ 2 := by decide\n  ";
        var start = Encoding.UTF8.GetByteCount(Proof[..Proof.IndexOf("have", StringComparison.Ordinal)]);
        var shard = Serialized(
            new
            {
                File = "released/a.lean",
                Type = "dead_code_removal",
                Original = spare,
                Replacement = "",
                StartByte = start,
                EndByte = start + Encoding.UTF8.GetByteCount(spare),
            }
        );
        hub.Files["shards/released/training_pairs.jsonl.gz"] = LoopbackHub.Gzip(shard);
        hub.Files["table.jsonl"] = Encoding.UTF8.GetBytes(Serialized(new { Id = "a", Code = Proof }));
        hub.Files["other.jsonl"] = Encoding.UTF8.GetBytes(
            Serialized(
                new { Id = "b", Code = "theorem u (p : Prop) (h : p) : p := by\n  have spare := h\n  exact h\n" }
            )
        );
        scratch.Write(
            "road/paper.toml",
            $$"""
            data = "data"
            release = "{{LoopbackHub.Dataset}}"
            lean = { toolchain = "first", mathlib = "{{pin}}", mathlib_url = "file://{{scratch.PathOf("fork")}}" }
            polish = { exact_sites = 0 }
            download = [
              { url = "{{hub.Store}}/table.jsonl", unpack = "table", to = "fetched" },
              { url = "{{hub.Store}}/table.jsonl", unpack = "table", to = "released" },
              { url = "{{hub.Store}}/other.jsonl", unpack = "table", to = "other/proofs" },
            ]

            [[corpus]]
            name = "fetched"
            role = "train"
            path = "fetched"

            [[corpus]]
            name = "released"
            role = "train"
            path = "released"
            source = "release"
            shards = [{ file = "training_pairs.jsonl.gz", sha256 = "{{Sha256.Of(shard)}}" }]

            [[corpus]]
            name = "other"
            role = "heldout"
            path = "other/proofs"
            lean = { toolchain = "second", project = "other" }
            """
        );

        foreach (var step in (string[])["fetch", "setup", "setup", "doctor"])
        {
            var done = await ReproAsync(step, "paper.toml");
            Assert.True(done.ExitCode == 0, $"{step}: {done.Error}{done.Output}");
        }

        var run = await ReproAsync("all", "paper.toml", "--require-lean", "--json");

        Assert.Equal(
            ["polish:released"],
            Statuses(run).Where(stage => stage.Value != "ran").Select(stage => stage.Key)
        );
        Assert.Equal("1 rows, 1 pass", $"{Stage(run, "replay:released")["result"]}");
        Assert.Equal(pin, $"{run.Json["corpora"]![0]!["mathlib"]}");
        Assert.Equal("first\n", File.ReadAllText(scratch.PathOf("road/data/lean-toolchain")));
        Assert.DoesNotContain("bubblewrap", await Sandbox.WorksAsync(default) ? run.Error : "");
        Assert.True(File.Exists(scratch.PathOf("road/out/report/index.html")));
    }

    [ElanFact]
    public async Task A_toolchain_that_is_not_installed_is_missing_and_no_verdict()
    {
        await LinkAsync("first");
        scratch.Write("road/lean-toolchain", "leanprover/lean4:v4.0.0\n");
        scratch.Write("road/a.lean", "theorem t : True := trivial\n");

        var result = await ReproAsync("verify", "a.lean");

        Assert.Equal(3, result.ExitCode);
        Assert.Contains("repro doctor", result.Error);
    }

    private static string Serialized<T>(T row) => System.Text.Json.JsonSerializer.Serialize(row, Json.Compact) + "\n";

    private async Task LinkAsync(params string[] names)
    {
        var real = await Toolchain.FindAsync(null, scratch.Root, default);
        Directory.CreateDirectory(scratch.PathOf("road"));
        foreach (var name in names)
        {
            var link = CliWrap.Cli.Wrap(Path.Combine(ElanFactAttribute.Folder!, "elan"));
            await ThroughElan(link.WithArguments(["toolchain", "link", name, real.Sysroot])).ExecuteBufferedAsync();
        }
    }

    /// <returns>A commit of a small Mathlib, whose branch has since moved on and whose toolchain is another.</returns>
    private async Task<string> ForkAsync()
    {
        async Task<string> GitAsync(string arguments)
        {
            var git = CliWrap
                .Cli.Wrap("git")
                .WithArguments($"-c user.name=test -c user.email=test@example.org {arguments}");
            return (
                await git.WithWorkingDirectory(scratch.PathOf("fork")).ExecuteBufferedAsync()
            ).StandardOutput.Trim();
        }

        scratch.Write("fork/lakefile.toml", "name = \"mathlib\"\n\n[[lean_lib]]\nname = \"Mathlib\"\n");
        scratch.Write("fork/lean-toolchain", "leanprover/lean4:v4.99.0\n");
        scratch.Write(
            "fork/Mathlib.lean",
            "def twice (a : Nat) := a + a\ntheorem twice_eq (a : Nat) : twice a = 2 * a := (Nat.two_mul a).symm\n"
        );
        await GitAsync("init --quiet");
        await GitAsync("add .");
        await GitAsync("commit --quiet -m Pinned");
        var pin = await GitAsync("rev-parse HEAD");

        scratch.Write("fork/Mathlib.lean", "");
        await GitAsync("commit --quiet --all -m Later");
        return pin;
    }

    /// <summary>Any download that elan tries goes to a closed port.</summary>
    private CliWrap.Command ThroughElan(CliWrap.Command command) =>
        command.WithEnvironmentVariables(variables =>
            variables
                .Set(
                    "PATH",
                    $"{ElanFactAttribute.Folder}{Path.PathSeparator}{Environment.GetEnvironmentVariable("PATH")}"
                )
                .Set("ELAN_HOME", scratch.PathOf("elan"))
                .Set("LEAN_PATH", null)
                .Set("https_proxy", "http://127.0.0.1:1")
                .Set("HF_ENDPOINT", hub.Endpoint)
                .Set("HF_TOKEN", LoopbackHub.Token)
        );

    private Task<ReproResult> ReproAsync(params string[] arguments) =>
        ReproProcess.RunAsync(
            ThroughElan(ReproProcess.Command(arguments).WithWorkingDirectory(scratch.PathOf("road")))
        );
}

/// <summary>
/// A test that is skipped unless Lean is on PATH, and a variable names a folder with elan and its proxies.
/// </summary>
internal sealed class ElanFactAttribute : FactAttribute
{
    private const string Variable = "LEANPOLISH_TEST_ELAN";

    public ElanFactAttribute() =>
        Skip = Folder is null ? $"{Variable} is not set." : NeedsFactAttribute.Missing(["lean", "git"]);

    public static string? Folder => Environment.GetEnvironmentVariable(Variable);
}
