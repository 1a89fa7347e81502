using CsCheck;

namespace LeanPolish.Tests;

internal static class SeededInputs
{
    /// <summary>The same inputs in every run. CsCheck's own <c>seed</c> fixes only the first of them.</summary>
    public static Gen<T> Seeded<T>(this Gen<T> inputs) => new SeededGen<T>(inputs);

    private sealed class SeededGen<T>(Gen<T> inputs) : Gen<T>
    {
        private readonly PCG random = new(stream: 1, seed: 1);

        public override T Generate(PCG pcg, Size? min, out Size size)
        {
            lock (random)
            {
                return inputs.Generate(random, min, out size);
            }
        }
    }
}
