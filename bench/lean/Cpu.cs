namespace LeanPolish.LeanBench;

/// <summary>CPU time, which unlike the clock hardly depends on what else the machine is doing.</summary>
internal static class Cpu
{
    /// <summary>The CPU seconds that this process and its children spend on some work. Children count once they have ended.</summary>
    public static async Task<double> OfAsync(Func<Task> work)
    {
        var before = Seconds("self", withChildren: true);
        await work();
        return Seconds("self", withChildren: true) - before;
    }

    /// <summary>The children that are running now.</summary>
    public static IEnumerable<string> Children() =>
        Directory
            .GetDirectories("/proc/self/task")
            .SelectMany(task => File.ReadAllText($"{task}/children").Split(' ', StringSplitOptions.RemoveEmptyEntries));

    /// <summary>The CPU seconds so far of this process and its running children.</summary>
    public static double Running() => Children().Append("self").Sum(process => Seconds(process, withChildren: false));

    private static double Seconds(string process, bool withChildren)
    {
        var status = File.ReadAllText($"/proc/{process}/stat");
        return status[(status.LastIndexOf(')') + 2)..]
                .Split(' ')
                .Skip(11)
                .Take(withChildren ? 4 : 2)
                .Sum(ticks => long.Parse(ticks, null)) / 100.0;
    }
}
