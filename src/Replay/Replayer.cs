using System.Diagnostics;

namespace LeanPolish.Replay;

/// <summary>Splices each row into its source and asks Lean for a verdict.</summary>
public static class Replayer
{
    /// <param name="paths">Files of rows, or folders that hold them.</param>
    /// <param name="outFolder">
    /// Gets <c>X.kernel_verified.jsonl</c> and <c>X.kernel_summary.json</c> for each file X.
    /// </param>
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
        var files = ReadFiles(paths, options);
        var rows = files.SelectMany(file => file.Wanted).ToList();
        if (rows is [])
        {
            throw new InputException(
                $"There are no rows in {string.Join(", ", paths)}. "
                    + "Name a file of rows, or a folder with training_pairs.jsonl."
            );
        }

        var trials = Plan(files, options);
        using var folder = new OutputFolder(outFolder, "replay");
        var runner = new VerdictRunner(options, options.CacheFolder ?? Path.Combine(outFolder, ".verdicts"));
        if (options.SpliceOnly)
        {
            foreach (var row in trials.SelectMany(trial => trial.Rows))
            {
                row.Judgement = new Judgement(Verdict.SpliceOk);
            }
        }
        else
        {
            await new Trials(trials, runner).JudgeAsync(cancel);
        }

        var names = OutputNames(files.ConvertAll(file => file.Path));
        foreach (var (file, name) in files.Zip(names))
        {
            var output = Path.Combine(outFolder, $"{name}.kernel_verified.jsonl");
            WriteRows(file, folder.DraftOf($"{name}.kernel_verified.jsonl"), options);

            var summary = Summarize(file.Wanted, runner, clock) with { Input = file.Path, Output = output };
            Json.WriteFile(folder.DraftOf($"{name}.kernel_summary.json"), summary);
        }

        folder.Commit();
        return Summarize(rows, runner, clock) with { Cached = runner.Cached };
    }

    private static List<InputFile> ReadFiles(IEnumerable<string> paths, ReplayOptions options)
    {
        string[] streams = options.Siblings ? [RowStreams.Training, RowStreams.Rejected] : [RowStreams.Training];
        var files = paths.SelectMany(path => RowFiles.Expand(path, streams)).DistinctBy(Path.GetFullPath);
        return [.. files.Select(path => new InputFile(path, Read(path, options), options.Limit))];
    }

    /// <summary>The trials that the wanted rows are part of.</summary>
    private static List<Trial> Plan(List<InputFile> files, ReplayOptions options)
    {
        var resolver = new SourceResolver(RootsOf(options, files));
        var readable = files.SelectMany(file => file.Rows).Where(row => row.Judgement is null);
        var trials = new TrialPlanner(resolver, options).Plan(readable);

        var wanted = files.SelectMany(file => file.Wanted).ToHashSet();
        return trials.FindAll(trial => trial.Rows.Any(wanted.Contains));
    }

    private static IEnumerable<string> RootsOf(ReplayOptions options, List<InputFile> files)
    {
        var missing = options.Roots.FirstOrDefault(root => !Directory.Exists(root));
        if (missing is not null)
        {
            throw new InputException($"The root {missing} is not a folder. Check --root.");
        }

        if (options.Roots.Count > 0)
        {
            return options.Roots;
        }

        string[] project = Directory.Exists(options.ProjectRoot) ? [options.ProjectRoot] : [];
        var besideRows = files.Select(file => Path.GetDirectoryName(Path.GetFullPath(file.Path))!);
        return [".", .. project, .. besideRows];
    }

    /// <summary>The file is read again, since only the part of each row that replay needs was kept.</summary>
    private static void WriteRows(InputFile file, string output, ReplayOptions options)
    {
        var annotated = file.Wanted.Zip(Lines(file.Path), (edit, line) =>
            VerdictWriter.Annotate(line.Row.Fields, edit, options)
        );
        Json.WriteLines(output, annotated);
    }

    private static ReplaySummary Summarize(List<RowEdit> rows, VerdictRunner runner, Stopwatch clock) =>
        ReplaySummary.Of(rows) with
        {
            LeanVersions = [.. runner.LeanVersions],
            ElapsedSec = Math.Round(clock.Elapsed.TotalSeconds, 1),
        };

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

            var judgement = problem is null ? null : new Judgement(Verdict.ParseError, problem);
            rows.Add(new RowEdit(row) { Judgement = judgement });
        }

        return rows;
    }

    /// <summary>Every line in order. One that is not a row stands as a row that says where it was.</summary>
    private static IEnumerable<(Row Row, string? Problem)> Lines(string path)
    {
        // The reader reports bad lines while it looks for the next row, so they come before that row.
        var skipped = new Queue<BadRow>();
        foreach (var row in RowReader.Read(path, skipped.Enqueue))
        {
            while (skipped.TryDequeue(out var bad))
            {
                yield return StandIn(bad);
            }

            yield return (row, null);
        }

        foreach (var bad in skipped)
        {
            yield return StandIn(bad);
        }
    }

    private static (Row Row, string Problem) StandIn(BadRow bad) =>
        (new Row(new() { ["input_line"] = bad.Line }), $"line {bad.Line}: {bad.Problem}");

    /// <summary>
    /// Bare names if they differ; otherwise paths from the common folder, as shards all use the same names.
    /// </summary>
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

    private sealed record InputFile(string Path, List<RowEdit> Rows, int? Limit)
    {
        /// <summary>The rows within the limit. Those after them were read only to complete a group.</summary>
        public List<RowEdit> Wanted { get; } = [.. Rows.Take(Limit ?? int.MaxValue)];
    }
}
