namespace LeanPolish.LeanBench;

/// <summary>CPU time, which unlike the clock hardly depends on what else the machine is doing.</summary>
internal static class Cpu
{
    private static readonly TimeSpan Poll = TimeSpan.FromMilliseconds(50);

    /// <summary>
    /// The CPU seconds that this process and its descendants spend on some work. Each counts as last seen, since the
    /// time of a sandboxed process reaches no parent's account.
    /// </summary>
    public static async Task<double> OfAsync(Func<Task> work)
    {
        var before = Sample();
        var seen = new Dictionary<string, double>(before);
        var working = Task.Run(work);
        while (!working.IsCompleted)
        {
            await Task.WhenAny(working, Task.Delay(Poll));
            foreach (var (process, seconds) in Sample())
            {
                seen[process] = seconds;
            }
        }

        await working;
        return seen.Values.Sum() - before.Values.Sum();
    }

    /// <summary>The descendants that are running now.</summary>
    public static IEnumerable<string> Children(string process = "self")
    {
        var children = Read(
            () =>
                Directory
                    .GetDirectories($"/proc/{process}/task")
                    .Select(task => File.ReadAllText($"{task}/children"))
                    .ToList(),
            []
        );
        return children
            .SelectMany(list => list.Split(' ', StringSplitOptions.RemoveEmptyEntries))
            .SelectMany(child => Children(child).Prepend(child));
    }

    /// <summary>The CPU seconds so far of this process and its running descendants.</summary>
    public static double Running() => Sample().Values.Sum();

    private static Dictionary<string, double> Sample()
    {
        var statuses = Children()
            .Append("self")
            .Distinct()
            .Select(process => (Process: process, Status: Read(() => File.ReadAllText($"/proc/{process}/stat"), "")));
        return statuses
            .Where(entry => entry.Status != "")
            .ToDictionary(entry => entry.Process, entry => SecondsIn(entry.Status));
    }

    private static double SecondsIn(string status)
    {
        var fields = status[(status.LastIndexOf(')') + 2)..].Split(' ');
        return fields[11..13].Sum(ticks => long.Parse(ticks, null)) / 100.0;
    }

    /// <summary>A process may end while it is read.</summary>
    private static T Read<T>(Func<T> read, T gone)
    {
        try
        {
            return read();
        }
        catch (IOException)
        {
            return gone;
        }
    }
}
