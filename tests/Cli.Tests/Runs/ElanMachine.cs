using CliWrap.Buffered;
using LeanPolish.Replay;

namespace LeanPolish.Cli.Tests;

/// <summary>
/// Lean as users have it: behind elan's proxies, with a home of its own. The real Lean is linked there by name.
/// </summary>
internal sealed class ElanMachine(Scratch scratch) : IDisposable
{
    public LoopbackHub Hub { get; } = new();

    public void Dispose() => Hub.Dispose();

    public async Task LinkAsync(params string[] names)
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
    public async Task<string> ForkAsync()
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
                .Set("HF_ENDPOINT", Hub.Endpoint)
                .Set("HF_TOKEN", LoopbackHub.Token)
        );

    public Task<ReproResult> ReproAsync(params string[] arguments) =>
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
