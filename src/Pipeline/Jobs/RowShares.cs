using System.Text.Json;
using System.Text.Json.Nodes;

namespace LeanPolish.Pipeline;

/// <summary>
/// Deals a corpus's rows out to tasks and gathers them again. A proof's rows stay together, since some are valid only
/// as a group.
/// </summary>
internal sealed class RowShares(JobArray array)
{
    /// <summary>Holds the task of each proof.</summary>
    private string TasksPath => Path.Combine(array.Folder, "shares.json");

    public IEnumerable<WorkOrder> Deal(IReadOnlyList<string> files, ReplayOptions options, int mostTasks)
    {
        var shares = DivideProofs(files, mostTasks);
        var tasks = shares.SelectMany((proofs, task) => proofs.Select(proof => (proof, task))).ToDictionary();
        Json.WriteFile(TasksPath, tasks);
        foreach (var file in files)
        {
            using var streams = new PerTask<FileStream>(task => CreateShare(task, file));
            foreach (var row in RowReader.Read(file))
            {
                Json.WriteLine(streams[tasks[row.File]], row.Fields);
            }
        }

        return Enumerable.Range(0, shares.Count).Select(task => OrderOf(task, files, options));
    }

    /// <summary>One file's rows in their first order, each with the verdict that its task reached.</summary>
    public IEnumerable<JsonObject> Gather(string file)
    {
        var tasks = JsonSerializer.Deserialize<Dictionary<string, int>>(File.ReadAllBytes(TasksPath))!;
        var stem = VerdictFiles.StemOf(file);
        using var readers = new PerTask<IEnumerator<Row>>(task =>
            VerdictFiles.Read(array.FolderOf(task), stem).GetEnumerator()
        );
        foreach (var row in RowReader.Read(file))
        {
            var task = tasks[row.File];
            if (!readers[task].MoveNext())
            {
                var path = VerdictFiles.PathOf(array.FolderOf(task), stem);
                throw new InputException($"{path} lacks rows. Remove {array.Folder}, and run this again.");
            }

            yield return readers[task].Current.Fields;
        }
    }

    private static List<IEnumerable<string>> DivideProofs(IReadOnlyList<string> files, int mostTasks)
    {
        // Each row costs one check of its whole proof.
        var rows = files.SelectMany(file => RowReader.Read(file));
        var costs = rows.AggregateBy(row => row.File, 0L, (cost, row) => cost + (row.Number("bytes_original") ?? 1));
        var shares = TaskBalance.Divide([.. costs], cost => cost.Value, mostTasks);
        return [.. shares.Select(share => share.Select(cost => cost.Key))];
    }

    private string ShareOf(int task, string file) =>
        Path.Combine(array.FolderOf(task), $"{VerdictFiles.StemOf(file)}.jsonl");

    private FileStream CreateShare(int task, string file)
    {
        Directory.CreateDirectory(array.FolderOf(task));
        return File.Create(ShareOf(task, file));
    }

    private WorkOrder OrderOf(int task, IReadOnlyList<string> files, ReplayOptions options)
    {
        var shares = files.Select(file => ShareOf(task, file)).Where(File.Exists);
        return new WorkOrder { Replay = new ReplayOrder([.. shares], array.FolderOf(task), options) };
    }

    /// <summary>Opens something for each task when it is first needed.</summary>
    private sealed class PerTask<T>(Func<int, T> open) : IDisposable
        where T : IDisposable
    {
        private readonly Dictionary<int, T> opened = [];

        public T this[int task] => opened.GetOrMake(task, () => open(task));

        public void Dispose()
        {
            foreach (var item in opened.Values)
            {
                item.Dispose();
            }
        }
    }
}
