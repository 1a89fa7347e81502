using LeanPolish.Pipeline;

namespace LeanPolish.ScaleBench;

/// <summary>Polishes one corpus with one worker and with two, at one thread each. It needs two idle cores.</summary>
internal static class Workers
{
    public static async Task RunAsync(string folder, int files)
    {
        for (var index = 0; index < files; index++)
        {
            TimedRun.Copy(TimedRun.Proofs[index % TimedRun.Proofs.Length], index, folder);
        }

        // This builds the worker and brings Lean's files into memory.
        await TimedRun.OfAsync(folder, "--only", "polish", "--limit", "1", "--out", "warm");
        var one = await TimedRun.OfAsync(folder, "--only", "polish", "--workers", "1", "--out", "one");
        var two = await TimedRun.OfAsync(folder, "--only", "polish", "--workers", "2", "--out", "two");
        var agree = RunComparison.Of(Path.Combine(folder, "one"), Path.Combine(folder, "two")).Agree;
        Console.WriteLine(
            $"{files} files: 1 worker {one.Seconds:0.0} s, 2 workers {two.Seconds:0.0} s, {one.Seconds / two.Seconds:0.00} times as fast. The runs {(agree ? "agree" : "differ")}."
        );
    }
}
