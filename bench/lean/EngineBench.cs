using LeanPolish.Core;
using LeanPolish.Engine;

namespace LeanPolish.LeanBench;

/// <summary>What the engine costs, against compiling each input once with plain <c>lean</c>.</summary>
internal static class EngineBench
{
    private static readonly (string Name, PolishOptions Options)[] Settings =
    [
        ("paper", new()),
        ("paper --fixpoint", new() { Fixpoint = true }),
        ("max --fixpoint", new() { Profile = Profile.Max, Fixpoint = true }),
    ];

    /// <summary>The outputs stay in <c>out/bench/</c>, a folder for each setting.</summary>
    public static async Task RunAsync(string proofs)
    {
        var inputs = ProofInputs.Find([proofs], "out", new());
        var lean = await ReadyLean.NearAsync(proofs);
        var plain = await Cpu.OfAsync(() =>
            Parallel.ForEachAsync(inputs, async (input, cancel) =>
                await lean.CompileAsync(
                    lean.ModuleAt(input.Path),
                    SourceText.Read(input.Path),
                    TimeSpan.FromMinutes(5),
                    cancel
                )
            )
        );
        Console.WriteLine($"plain lean: {inputs.Count} files, {plain:0.0} CPU s");
        foreach (var (name, options) in Settings)
        {
            var (cpu, summary) = await PolishAsync(
                inputs,
                Path.Combine("out", "bench", name.Replace(" -", "", StringComparison.Ordinal)),
                options
            );
            Console.WriteLine(
                $"{name}: {cpu:0.0} CPU s, {cpu / plain:0.0} times plain; {summary.TokensSaved} of {summary.TokensOriginal} tokens ({100.0 * summary.TokensSaved / summary.TokensOriginal:0.0}%); "
                    + $"{summary.Failed} failed; heartbeats {summary.HeartbeatsOriginal} to {summary.HeartbeatsShortened}"
            );
            var shares = summary
                .Families.OrderByDescending(share => share.TokensSaved)
                .Select(share =>
                    $"{share.Family} {100.0 * share.TokensSaved / summary.TokensSaved:0.0}% in {share.Edits}"
                );
            Console.WriteLine($"  savings and edits by family: {string.Join(", ", shares)}");
        }
    }

    /// <summary>The cost for each theorem, in files of 10 and of 100.</summary>
    public static async Task ScalingAsync()
    {
        using var scratch = new ScratchFolder();
        await ReadyLean.NearAsync(scratch.Path);
        foreach (var (name, options) in Settings)
        {
            var costs = new List<double>();
            foreach (var theorems in new[] { 10, 100 })
            {
                var path = Path.Combine(scratch.Path, $"Theorems{theorems}.lean");
                AtomicFile.WriteText(path, string.Concat(Enumerable.Range(1, theorems).Select(Theorem)));
                costs.Add(
                    (
                        await PolishAsync(
                            ProofInputs.Find([path], "out", new()),
                            Path.Combine(scratch.Path, "out"),
                            options
                        )
                    ).Cpu
                );
            }

            Console.WriteLine(
                $"{name}: {costs[0]:0.0} CPU s for 10 theorems, {costs[1]:0.0} for 100: {costs[1] / costs[0]:0.0} times"
            );
        }
    }

    public static string Theorem(int n) =>
        $"""
            theorem t{n} (a b : Nat) (h : a + {n} < b) : a < b + 1 := by
              have spare : {n} ≤ {n} + 1 := by omega
              have h₁ : a < b := by
                have h₂ : a ≤ a + {n} := Nat.le_add_right a {n}
                exact Nat.lt_of_le_of_lt h₂ h
              exact Nat.lt_succ_of_lt h₁ <;> omega


            """;

    private static async Task<(double Cpu, PolishSummary Summary)> PolishAsync(
        IReadOnlyList<ProofInput> inputs,
        string folder,
        PolishOptions options
    )
    {
        if (Directory.Exists(folder))
        {
            Directory.Delete(folder, recursive: true);
        }

        PolishSummary? summary = null;
        var cpu = await Cpu.OfAsync(async () =>
            summary = await Polisher.RunAsync(
                inputs,
                folder,
                options,
                new() { Workers = Environment.ProcessorCount },
                default
            )
        );
        return (cpu, summary!);
    }
}
