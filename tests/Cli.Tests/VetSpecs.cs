namespace LeanPolish.Cli.Tests;

public sealed class VetSpecs : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [NeedsFact("lean")]
    public async Task Edit_rows_are_vetted_through_their_sources_and_dropped_with_them()
    {
        const string waste = " := by\n  have spare : 1 ≤ 2 := by decide\n  omega\n";
        scratch.Write("proofs/empty.lean", $"theorem empty (x : Nat) (h : 4 * x = 10) : x = 99{waste}");
        scratch.Write("proofs/sound.lean", $"theorem sound (x : Nat) (h : 4 * x = 12) : x = 3{waste}");
        Task<ReproResult> RunAsync(string command) =>
            ReproProcess.RunAsync(ReproProcess.Command(command.Split(' ')).WithWorkingDirectory(scratch.Root));
        await RunAsync("polish proofs --out rows");

        var rootless = await RunAsync("vet rows --out found");
        var vetted = await RunAsync("vet rows --root proofs --out found --json");
        await RunAsync("curate --train rows --root proofs --findings found --out release");

        Assert.Equal((2, 2, 1), (rootless.ExitCode, (int)vetted.Json["total"]!, (int)vetted.Json["certain"]!));
        var faulty = RowReader
            .Read(scratch.PathOf("release/dropped.jsonl"))
            .Where(row => row.Text("reason") == "faulty_statement");
        Assert.Equal(["empty.lean"], faulty.Select(row => row.File).Distinct());
    }

    [NeedsFact("lean")]
    public async Task A_certain_finding_fails_the_command_and_curate_drops_its_row()
    {
        var statements = Path.Combine(Places.Root, "examples", "vet", "statements.jsonl");
        var heldout = Path.Combine(Places.Root, "examples", "verify", "Benchmark.lean");
        string[] sides = ["--train", statements, "--heldout", heldout];

        var vetted = await ReproProcess.RunAsync("vet", statements, "--out", scratch.PathOf("found"), "--json");
        var curated = await ReproProcess.RunAsync([
            "curate",
            .. sides,
            "--findings",
            scratch.PathOf("found"),
            "--out",
            scratch.PathOf("release"),
            "--json",
        ]);

        Assert.Equal((1, 5, 3), (vetted.ExitCode, (int)vetted.Json["total"]!, (int)vetted.Json["certain"]!));
        Assert.Equal((2, 3), ((int)curated.Json["kept"]!, (int)curated.Json["dropped"]!["faulty_statement"]!));
        Assert.Contains("`faulty_statement` | 3", File.ReadAllText(scratch.PathOf("release/DATASHEET.md")));
    }
}
