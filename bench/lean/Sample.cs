using LeanPolish.Core;
using LeanPolish.Engine;

namespace LeanPolish.LeanBench;

/// <summary>Draws a random sample of the proofs that compile.</summary>
internal static class Sample
{
    private static readonly TimeSpan Limit = TimeSpan.FromSeconds(30);

    /// <summary>The order is that of the hashes of the files' names, so a smaller sample is part of a larger one.</summary>
    public static async Task CopyAsync(string proofs, int count, string folder)
    {
        var lean = await ReadyLean.NearAsync(proofs);
        var (tried, taken) = (0, 0);
        foreach (
            var input in ProofInputs
                .Find([proofs], folder, new())
                .OrderBy(input => Sha256.OfParts(input.Name), StringComparer.Ordinal)
                .TakeWhile(_ => taken < count)
        )
        {
            var source = SourceText.Read(input.Path);
            tried++;
            if (
                await lean.CompileAsync(lean.ModuleAt(input.Path), source, Limit, default) is
                { Succeeded: true, SorryWarnings: 0 }
            )
            {
                AtomicFile.WriteBytes(Path.Combine(folder, input.Name), source.Bytes);
                taken++;
            }
        }

        Console.WriteLine($"{taken} of the {tried} files tried compile within {Limit.TotalSeconds} s.");
    }
}
