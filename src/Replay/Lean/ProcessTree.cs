using System.ComponentModel;
using System.Diagnostics;

namespace LeanPolish.Replay;

/// <summary>Ends a process with all that it started.</summary>
internal static class ProcessTree
{
    /// <summary>
    /// .NET's own tree kill suspends each process first. If the tool died just then, they would stay suspended for
    /// good,
    /// and never see their input close. So where the system lists children, they are killed as they run, the youngest
    /// first.
    /// </summary>
    public static void Kill(Process root)
    {
        var listed = File.Exists("/proc/thread-self/children");
        if (listed && !root.HasExited)
        {
            foreach (var id in Descendants(root.Id))
            {
                KillIfRunning(id);
            }
        }

        root.Kill(entireProcessTree: !listed);
    }

    private static void KillIfRunning(int id)
    {
        try
        {
            using var process = Process.GetProcessById(id);
            process.Kill();
        }
        catch (Exception error) when (error is ArgumentException or InvalidOperationException or Win32Exception)
        {
            // It has ended by itself.
        }
    }

    /// <summary>Each process comes before its parent.</summary>
    private static List<int> Descendants(int id)
    {
        var threads = Read(() => Directory.GetDirectories($"/proc/{id}/task"));
        return [.. threads.SelectMany(ChildrenOf).SelectMany(child => Descendants(child).Append(child))];
    }

    private static IEnumerable<int> ChildrenOf(string thread)
    {
        var ids = Read(() => File.ReadAllText($"{thread}/children").Split(' ', StringSplitOptions.RemoveEmptyEntries));
        return ids.Select(id => int.Parse(id, null));
    }

    /// <summary>Threads and processes may end while they are read.</summary>
    private static string[] Read(Func<string[]> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }
}
