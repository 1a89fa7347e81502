namespace LeanPolish.Replay.Tests;

/// <summary>A row that misbehaves costs that row only.</summary>
public sealed class ContainmentSpecs
{
    private const string Source = "theorem t : 2 = 2 := by exact Eq.refl 2\n";
    private const string Proof = "exact Eq.refl 2";

    [NeedsTheory("lean")]
    [InlineData(ReplayMode.Fresh)]
    [InlineData(ReplayMode.Warm)]
    public async Task Hanging_exiting_and_hoarding_rows_do_not_pass_or_spoil_the_next(ReplayMode mode)
    {
        using var rig = new Rig(Source);
        rig.Add(Proof, "sleep 100000");
        rig.Add(Proof, "rfl\n#eval (IO.Process.exit 0 : IO Unit)");
        rig.Add(Proof, "rfl\n#eval (Array.replicate 1000000000 1).size");
        rig.Add(Proof, "rfl");

        var verdicts = await rig.VerdictsAsync(
            new()
            {
                Mode = mode,
                Timeout = TimeSpan.FromSeconds(10),
                Limits = new() { MemoryMegabytes = 3000 },
            }
        );

        Assert.Equal(["timeout", "fail", "fail", "pass"], verdicts);
    }

    [NeedsFact("lean", "sh")]
    public async Task A_row_whose_worker_is_killed_twice_has_no_verdict_and_is_tried_again_next_time()
    {
        using var rig = new Rig(Source);
        rig.Add(Proof, "rfl\n#eval IO.Process.run { cmd := \"sh\", args := #[\"-c\", \"kill -9 $PPID\"] }");
        var options = new ReplayOptions { Limits = new() { NoSandbox = true } };

        await rig.ReplayAsync(options);

        Assert.Equal(["verifier_error"], await rig.VerdictsAsync(options));
        Assert.Equal(0, rig.Summary!.Cached);
    }

    [NeedsFact("lean")]
    public async Task A_row_that_tampers_with_its_worker_is_judged_by_another()
    {
        // The worker takes a constant without a source range for an auxiliary one, and does not look at its axioms.
        const string Hidden = """
            rfl
            run_meta Lean.addDecl <| .axiomDecl {
              name := `hidden, levelParams := [], type := .const ``False [], isUnsafe := false }
            """;
        using var rig = new Rig($"import Lean\n{Source}");
        rig.Add(Proof, Hidden);

        Assert.Equal(["introduces_axiom"], await rig.VerdictsAsync(new() { Limits = new() { NoSandbox = true } }));
    }

    [SandboxFact]
    public async Task A_row_cannot_write_beside_its_source_or_reach_a_local_server()
    {
        using var server = new System.Net.Sockets.TcpListener(System.Net.IPAddress.Loopback, 0);
        server.Start();
        using var rig = new Rig(Source);
        var planted = Path.Combine(rig.Folder, "planted");
        var connect = $"exec 3<>/dev/tcp/127.0.0.1/{((System.Net.IPEndPoint)server.LocalEndpoint).Port}";
        rig.Add(Proof, $"rfl\n#eval IO.FS.writeFile \"{planted}\" \"\"");
        rig.Add(Proof, $"rfl\n#eval IO.Process.run {{ cmd := \"bash\", args := #[\"-c\", \"{connect}\"] }}");
        rig.Add(Proof, "rfl\n#eval IO.Process.run { cmd := \"bash\", args := #[\"-c\", \"touch $TMPDIR/fine\"] }");

        Assert.Equal(["fail", "fail", "pass"], await rig.VerdictsAsync(new()));
        Assert.False(File.Exists(planted) || server.Pending());
    }
}
