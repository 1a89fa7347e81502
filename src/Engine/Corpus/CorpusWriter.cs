namespace LeanPolish.Engine;

/// <summary>
/// Lays results out as a corpus folder. The same results give the same bytes, in whatever order they were made.
/// </summary>
internal static class CorpusWriter
{
    /// <summary>The name under which a corpus folder's files are listed.</summary>
    public const string Writer = "polish";

    internal const string Shortened = "_shortened.lean";

    /// <param name="folder">Where the files go.</param>
    /// <param name="results">Each input with its result.</param>
    /// <param name="earlier">
    /// An input's results from before it was shortened in place. Only their records are written.
    /// </param>
    public static PolishSummary Write(
        string folder,
        IEnumerable<(ProofInput Input, FileResult Result)> results,
        Func<ProofInput, FileResult, IEnumerable<FileResult>>? earlier = null
    )
    {
        using var accepted = Open(folder, "training_pairs");
        using var rejected = Open(folder, "rejected_pairs");
        using var detections = Open(folder, "l2_detections");
        using var everything = Open(folder, "rl_training_data");
        using var pools = Open(folder, "pools");
        using var timings = Open(folder, "timings");

        var totals = new PolishTotals();
        var tidied = new TidyTable();
        foreach (var (input, result) in results)
        {
            WriteFiles(folder, input, result);
            List<FileResult> history = [.. earlier?.Invoke(input, result) ?? [], result];
            foreach (var row in history.SelectMany(one => one.Report.TrainingPairs))
            {
                var file = new Row(row).Type switch
                {
                    RowTypes.RejectedAttempt => rejected,
                    RowTypes.L2Detection => detections,
                    _ => accepted,
                };
                Json.WriteLine(file.Stream, row);
                Json.WriteLine(everything.Stream, row);
            }

            foreach (var pool in history.SelectMany(one => one.Pools))
            {
                Json.WriteLine(pools.Stream, pool);
            }

            Json.WriteLine(timings.Stream, result.Timing);
            totals.Add(result);
            tidied.Add(result.Timing);
        }

        Array.ForEach([accepted, rejected, detections, everything, pools, timings], file => file.Commit());
        Json.WriteFile(Path.Combine(folder, "optimization_report.json"), totals.DriverReport());
        tidied.Write(folder);
        return totals.Summary();
    }

    /// <summary>The outputs that belong to one input alone.</summary>
    internal static void WriteFiles(string folder, ProofInput input, FileResult result)
    {
        Json.WriteFile(input.Output(folder, "_report.json"), result.Report);

        if (result.Shortened is not null)
        {
            AtomicFile.WriteText(input.Output(folder, Shortened), result.Shortened);
        }

        foreach (var (name, text) in result.Texts)
        {
            AtomicFile.WriteText(Path.Combine(folder, name), text);
        }
    }

    /// <summary>The files that an earlier run may have written for these inputs, and that this one may lack.</summary>
    internal static HashSet<string> OptionalFiles(IEnumerable<ProofInput> inputs) =>
        [TidyTable.FileName, .. inputs.Select(input => input.Output("", Shortened))];

    private static AtomicFile Open(string folder, string stream) => new(Path.Combine(folder, stream + ".jsonl"));
}
