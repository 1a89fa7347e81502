using System.Diagnostics;
using LeanPolish.Core;

namespace LeanPolish.Replay;

/// <summary>Splices each row into its source and asks Lean for a verdict.</summary>
public static class Replayer
{
    /// <param name="paths">Files of rows, or folders that hold them.</param>
    /// <param name="outFolder">Gets <c>X.kernel_verified.jsonl</c> and <c>X.kernel_summary.json</c> for each file X.</param>
    /// <param name="options">How to replay.</param>
    /// <param name="cancel">Stops the replay. Verdicts reached so far stay cached.</param>
    public static async Task<ReplaySummary> RunAsync(
        IEnumerable<string> paths,
        string outFolder,
        ReplayOptions options,
        CancellationToken cancel
    )
    {
        var clock = Stopwatch.StartNew();
        string[] streams = options.Siblings ? ["training_pairs", "rejected_pairs"] : ["training_pairs"];
        var files = paths
            .SelectMany(path => RowFiles.Expand(path, streams))
            .DistinctBy(Path.GetFullPath)
            .Select(path => (Path: path, Rows: Read(path, options)))
            .ToList();
        var rows = files.SelectMany(file => file.Rows.Take(options.Limit ?? int.MaxValue)).ToList();
        if (rows is [])
        {
            throw new InputException(
                $"There are no rows in {string.Join(", ", paths)}. Name a file of rows, or a folder with training_pairs.jsonl."
            );
        }

        var trials = new TrialPlanner(new(RootsOf(options, files.Select(file => file.Path))), options).Plan(
            files.SelectMany(file => file.Rows).Where(row => row.Judgement is null)
        );
        var wanted = rows.ToHashSet();
        trials.RemoveAll(trial => !trial.Rows.Any(wanted.Contains));
        var runner = new TrialRunner(
            options,
            new(options.CacheFolder ?? Path.Combine(outFolder, ".verdicts"), options)
        );
        if (options.SpliceOnly)
        {
            trials.SelectMany(trial => trial.Rows).ToList().ForEach(row => row.Judgement = new(Verdict.SpliceOk));
        }
        else
        {
            await runner.RunAsync(trials, cancel);
        }

        ReplaySummary Summarize(List<RowEdit> some) =>
            ReplaySummary.Of(some) with
            {
                LeanVersions = [.. runner.LeanVersions],
                ElapsedSec = Math.Round(clock.Elapsed.TotalSeconds, 1),
            };
        foreach (var (file, name) in files.Zip(OutputNames([.. files.Select(file => file.Path)])))
        {
            var judged = file.Rows.FindAll(wanted.Contains);
            var output = $"{name}.kernel_verified.jsonl";
            Json.WriteLines(
                Path.Combine(outFolder, output),
                judged.Zip(Lines(file.Path), (edit, line) => VerdictWriter.Annotate(line.Row.Fields, edit, options))
            );
            Json.WriteFile(
                Path.Combine(outFolder, $"{name}.kernel_summary.json"),
                Summarize(judged) with
                {
                    Input = file.Path,
                    Output = Path.Combine(outFolder, output),
                }
            );
        }

        return Summarize(rows) with
        {
            Cached = runner.Cached,
        };
    }

    private static IEnumerable<string> RootsOf(ReplayOptions options, IEnumerable<string> rowFiles) =>
        options.Roots.FirstOrDefault(root => !Directory.Exists(root)) is { } missing
            ? throw new InputException($"The root {missing} is not a folder. Check --root.")
        : options.Roots is []
            ? new[] { ".", options.ProjectRoot }
                .OfType<string>()
                .Where(Directory.Exists)
                .Concat(rowFiles.Select(file => Path.GetDirectoryName(Path.GetFullPath(file))!))
        : options.Roots;

    /// <summary>Past the limit, it reads on to the end of the current source, so that no group is cut in two.</summary>
    private static List<RowEdit> Read(string path, ReplayOptions options)
    {
        var rows = new List<RowEdit>();
        foreach (var (row, problem) in Lines(path))
        {
            if (rows.Count >= options.Limit && row.File != rows[^1].File)
            {
                break;
            }

            rows.Add(new(row) { Judgement = problem is null ? null : new(Verdict.ParseError, problem) });
        }

        return rows;
    }

    /// <summary>Every line in order. One that is not a row stands as a row that says where it was.</summary>
    private static IEnumerable<(Row Row, string? Problem)> Lines(string path)
    {
        var pending = new Queue<(Row, string?)>();
        using var rows = RowReader
            .Read(path, bad =>
                pending.Enqueue((new(new() { ["input_line"] = bad.Line }), $"line {bad.Line}: {bad.Problem}"))
            )
            .GetEnumerator();
        for (var more = true; more; )
        {
            more = rows.MoveNext();
            while (pending.TryDequeue(out var bad))
            {
                yield return bad;
            }

            if (more)
            {
                yield return (rows.Current, null);
            }
        }
    }

    /// <summary>Bare names if they differ; otherwise paths from the common folder, as shards all use the same names.</summary>
    private static List<string> OutputNames(List<string> paths)
    {
        static string Stem(string path) =>
            Path.ChangeExtension(path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? path[..^3] : path, null);
        var common = Folders.CommonAncestor(paths);
        var relative = paths.ConvertAll(path => Path.GetRelativePath(common, path));
        List<string>[] choices =
        [
            relative.ConvertAll(path => Path.GetFileName(Stem(path))),
            relative.ConvertAll(Stem),
            relative,
        ];
        return choices.First(names => names.Distinct().Count() == names.Count);
    }
}
