using System.Diagnostics;
using System.Text.Json.Nodes;
using LeanPolish.Core;

namespace LeanPolish.ScaleBench;

/// <summary>One <c>repro all</c> in a process of its own. The memory is the coordinator's, without its Lean processes.</summary>
internal sealed record TimedRun(double Seconds, long PeakMebibytes, IReadOnlyList<string> Statuses)
{
    /// <summary>The bundled training proofs that need only Lean.</summary>
    public static string[] Proofs { get; } =
    [.. Directory.GetFiles(Path.Combine(AppContext.BaseDirectory, "proofs")).Order(StringComparer.Ordinal)];

    /// <summary>Each copy keeps its name in a folder of its own, and so has the same module name and verdicts.</summary>
    public static void Copy(string proof, int index, string folder) =>
        AtomicFile.WriteBytes(
            Path.Combine(folder, "proofs", $"{index:D5}", Path.GetFileName(proof)),
            File.ReadAllBytes(proof)
        );

    public static async Task<TimedRun> OfAsync(string folder, params string[] arguments)
    {
        AtomicFile.WriteText(
            Path.Combine(folder, "bench.toml"),
            """
            lean = { threads = 1 }
            polish = { exact_sites = 0 }
            replay = { mode = "warm" }
            corpus = [{ name = "proofs", role = "train", path = "proofs" }]
            """
        );
        var clock = Stopwatch.StartNew();
        string[] line =
        [
            Path.Combine(AppContext.BaseDirectory, "repro.dll"),
            "all",
            "bench.toml",
            "--require-lean",
            "--json",
            .. arguments,
        ];
        using var process = Process.Start(
            new ProcessStartInfo("dotnet", line) { WorkingDirectory = folder, RedirectStandardOutput = true }
        )!;
        var (output, peak) = (process.StandardOutput.ReadToEndAsync(), 0L);
        while (await Task.WhenAny(output, Task.Delay(20)) != output)
        {
            peak = Math.Max(peak, PeakOf(process));
        }

        await process.WaitForExitAsync();
        return process.ExitCode == 0
            ? new(
                clock.Elapsed.TotalSeconds,
                peak >> 20,
                [.. JsonNode.Parse(await output)!["stages"]!.AsArray().Select(stage => $"{stage!["status"]}")]
            )
            : throw new InvalidOperationException($"repro all ended with {process.ExitCode}.");
    }

    private static long PeakOf(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            return 0;
        }
    }
}
