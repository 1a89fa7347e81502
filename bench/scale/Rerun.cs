using System.Text.Json;
using LeanPolish.Core;
using LeanPolish.Engine;
using LeanPolish.Pipeline;
using LeanPolish.Replay;

namespace LeanPolish.ScaleBench;

/// <summary>
/// Runs a finished manifest again, at two sizes. Lean polishes each distinct proof once, and its result is stored
/// for every copy; the first run then does everything else. One file in ten has edits, to keep that run short.
/// </summary>
internal static class Rerun
{
    public static async Task RunAsync(string folder, int files)
    {
        var results = new Dictionary<string, FileResult>();
        var small = await MeasureAsync(Path.Combine(folder, "small"), Math.Max(1, files / 10), results);
        var large = await MeasureAsync(Path.Combine(folder, "large"), files, results);
        Console.WriteLine(
            $"Ten times the files take {large.Seconds / small.Seconds:0.0} times as long and {(double)large.PeakMebibytes / small.PeakMebibytes:0.00} times the memory."
        );
    }

    private static async Task<TimedRun> MeasureAsync(string folder, int files, Dictionary<string, FileResult> results)
    {
        string Proof(string name) => TimedRun.Proofs.Single(path => Path.GetFileNameWithoutExtension(path) == name);
        for (var index = 0; index < files; index++)
        {
            TimedRun.Copy(Proof(index % 10 == 0 ? "three_parts" : "without_waste"), index, folder);
        }

        await StoreResultsAsync(folder, results);
        var first = await TimedRun.OfAsync(folder);
        var again = await TimedRun.OfAsync(folder);
        Console.WriteLine(
            $"{files} files: first run {first.Seconds:0.0} s and {first.PeakMebibytes} MiB; again {again.Seconds:0.0} s and {again.PeakMebibytes} MiB."
        );
        return again.Statuses.Contains("ran")
            ? throw new InvalidOperationException("The second run did some work again.")
            : again;
    }

    private static async Task StoreResultsAsync(string folder, Dictionary<string, FileResult> results)
    {
        var (options, limits) = (new PolishOptions { ExactSites = 0 }, new LeanLimits { Threads = 1 });
        var lean = new InstalledLean(await Toolchain.FindAsync(null, folder, default), limits);
        var store = new ResultStore(Path.Combine(folder, "out", StageFolder.State, "results", "proofs"));
        using var slot = new WorkerSlot(lean);
        foreach (var found in ProofInputs.Find([Path.Combine(folder, "proofs")], folder, new() { Corpus = "proofs" }))
        {
            var (input, source) = (
                found with
                {
                    File = Folders.Relative(folder, found.Path),
                },
                SourceText.Read(found.Path)
            );
            var result = results.GetValueOrDefault(source.Hash)
                ?? (results[source.Hash] = await FilePolisher.PolishAsync(slot, input, source, options, default));
            var renamed = JsonSerializer
                .Serialize(result, Json.Compact)
                .Replace(result.Report.File, input.File, StringComparison.Ordinal);
            store.Store(
                input,
                ResultStore.KeyOf(input, source, options, lean, limits),
                JsonSerializer.Deserialize<FileResult>(renamed, Json.Compact)!
            );
        }
    }
}
