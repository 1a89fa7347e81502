using LeanPolish.Core;
using LeanPolish.Engine;

namespace LeanPolish.LeanBench;

/// <summary>How the engine's cost grows with the number of theorems in a file.</summary>
internal static class EngineBench
{
    private static readonly (string Name, PolishOptions Options)[] Settings =
    [
        ("paper", new()),
        ("paper --fixpoint", new() { Fixpoint = true }),
        ("max --fixpoint", new() { Profile = Profile.Max, Fixpoint = true }),
    ];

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
