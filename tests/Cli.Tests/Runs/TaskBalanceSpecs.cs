namespace LeanPolish.Cli.Tests;

public sealed class TaskBalanceSpecs
{
    [Theory]
    [InlineData(0, 4)]
    [InlineData(3, 8)]
    [InlineData(500, 7)]
    public void Every_item_is_in_one_task_and_loads_differ_by_at_most_the_smallest_item_of_the_fullest(
        int items,
        int mostTasks
    )
    {
        var random = new Random(items);
        var sizes = Enumerable.Range(0, items).Select(_ => 1L << random.Next(20)).ToList();

        var tasks = TaskBalance.Divide(sizes, size => size, mostTasks);

        Assert.Equal(Math.Min(items, mostTasks), tasks.Count);
        Assert.Equal(sizes.Order(), tasks.SelectMany(task => task).Order());
        Assert.All(tasks, task => Assert.True(task.Sum() - task.Min() <= tasks.Min(other => other.Sum())));
    }
}
