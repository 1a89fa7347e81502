namespace LeanPolish.Pipeline;

/// <summary>Divides work among tasks so that they end at about the same time.</summary>
internal static class TaskBalance
{
    /// <summary>Gives each item, largest first, to the task that has least so far. No task is empty.</summary>
    public static IReadOnlyList<IReadOnlyList<T>> Divide<T>(
        IReadOnlyCollection<T> items,
        Func<T, long> size,
        int mostTasks
    )
    {
        var tasks = Enumerable.Range(0, Math.Min(items.Count, mostTasks)).Select(_ => new List<T>()).ToList();
        var lightest = new PriorityQueue<int, (long Load, int Task)>(
            Enumerable.Range(0, tasks.Count).Select(task => (task, (0L, task)))
        );
        var weighed = items.Select(item => (Item: item, Weight: Math.Max(1, size(item))));
        foreach (var (item, weight) in weighed.OrderByDescending(entry => entry.Weight))
        {
            lightest.TryDequeue(out var task, out var before);
            tasks[task].Add(item);
            lightest.Enqueue(task, (before.Load + weight, task));
        }

        return tasks;
    }
}
