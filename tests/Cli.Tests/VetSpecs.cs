namespace LeanPolish.Cli.Tests;

public sealed class VetSpecs : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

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
