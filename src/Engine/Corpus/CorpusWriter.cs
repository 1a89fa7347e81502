using LeanPolish.Core;

namespace LeanPolish.Engine;

/// <summary>Lays results out as a corpus folder. The same results give the same bytes, in whatever order they were made.</summary>
public static class CorpusWriter
{
    public static PolishSummary Write(string folder, IEnumerable<(ProofInput Input, FileResult Result)> results)
    {
        using AtomicFile accepted = Open(folder, "training_pairs"),
            rejected = Open(folder, "rejected_pairs"),
            detections = Open(folder, "l2_detections"),
            everything = Open(folder, "rl_training_data"),
            pools = Open(folder, "pools"),
            timings = Open(folder, "timings");
        var totals = new PolishTotals();
        foreach (var (input, result) in results)
        {
            WriteFiles(folder, input, result);
            foreach (var row in result.Report.TrainingPairs)
            {
                Json.WriteLine(
                    (
                        new Row(row).Type switch
                        {
                            RowTypes.RejectedAttempt => rejected,
                            RowTypes.L2Detection => detections,
                            _ => accepted,
                        }
                    ).Stream,
                    row
                );
                Json.WriteLine(everything.Stream, row);
            }

            result.Pools.ToList().ForEach(pool => Json.WriteLine(pools.Stream, pool));
            Json.WriteLine(timings.Stream, result.Timing);
            totals.Add(result);
        }

        Array.ForEach([accepted, rejected, detections, everything, pools, timings], file => file.Commit());
        Json.WriteFile(Path.Combine(folder, "optimization_report.json"), totals.DriverReport());
        return totals.Summary();
    }

    private static AtomicFile Open(string folder, string stream) => new(Path.Combine(folder, stream + ".jsonl"));

    private static void WriteFiles(string folder, ProofInput input, FileResult result)
    {
        Json.WriteFile(input.Output(folder, "_report.json"), result.Report);
        if (result.Shortened is null)
        {
            File.Delete(input.Output(folder, "_shortened.lean"));
        }
        else
        {
            AtomicFile.WriteText(input.Output(folder, "_shortened.lean"), result.Shortened);
        }

        foreach (var (name, text) in result.Texts)
        {
            AtomicFile.WriteText(Path.Combine(folder, name), text);
        }
    }
}
