using System.Text.Json;
using System.Text.Json.Nodes;
using LeanPolish.Core;

namespace LeanPolish.Pipeline;

/// <summary>Deals a corpus's rows out to tasks and gathers them again. A proof's rows stay together, since some are valid only as a group.</summary>
internal static class RowShares
{
    public static List<ReplayOrder> Write(IReadOnlyList<string> files, JobArray array, int mostTasks)
    {
        // Each row costs one check of its whole proof.
        var costs = files
            .SelectMany(file => RowReader.Read(file))
            .AggregateBy(row => row.File, 0L, (cost, row) => cost + (row.Number("bytes_original") ?? 1))
            .ToList();
        var shares = TaskBalance.Divide(costs, cost => cost.Value, mostTasks);
        var tasks = shares
            .Index()
            .SelectMany(share => share.Item.Select(cost => (cost.Key, share.Index)))
            .ToDictionary();
        Json.WriteFile(TasksPath(array), tasks);
        string Place(int task, string file) =>
            Path.Combine(
                Directory.CreateDirectory(array.FolderOf(task)).FullName,
                $"{VerdictFiles.StemOf(file)}.jsonl"
            );
        foreach (var file in files)
        {
            using var streams = new PerTask<FileStream>(task => File.Create(Place(task, file)));
            foreach (var row in RowReader.Read(file))
            {
                Json.WriteLine(streams[tasks[row.File]], row.Fields);
            }
        }

        return
        [
            .. Enumerable
                .Range(0, shares.Count)
                .Select(task => new ReplayOrder(
                    [.. files.Select(file => Place(task, file)).Where(File.Exists)],
                    array.FolderOf(task),
                    new()
                )),
        ];
    }

    /// <summary>One file's rows in their first order, each with the verdict that its task reached.</summary>
    public static IEnumerable<JsonObject> Merge(string file, JobArray array)
    {
        var tasks = JsonSerializer.Deserialize<Dictionary<string, int>>(File.ReadAllBytes(TasksPath(array)))!;
        string Place(int task) => VerdictFiles.PathOf(array.FolderOf(task), VerdictFiles.StemOf(file));
        using var readers = new PerTask<IEnumerator<Row>>(task => RowReader.Read(Place(task)).GetEnumerator());
        foreach (var task in RowReader.Read(file).Select(row => tasks[row.File]))
        {
            yield return readers[task].MoveNext()
                ? readers[task].Current.Fields
                : throw new InputException($"{Place(task)} lacks rows. Remove {array.Folder}, and run this again.");
        }
    }

    private static string TasksPath(JobArray array) => Path.Combine(array.Folder, "shares.json");

    private sealed class PerTask<T>(Func<int, T> open) : IDisposable
        where T : IDisposable
    {
        private readonly Dictionary<int, T> opened = [];

        public T this[int task] => opened.TryGetValue(task, out var item) ? item : opened[task] = open(task);

        public void Dispose() => opened.Values.ToList().ForEach(item => item.Dispose());
    }
}
