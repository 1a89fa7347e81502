namespace LeanPolish.Replay;

/// <summary>
/// Bubblewrap around Lean: no network, no other processes, few files to read, and only a scratch folder to write.
/// </summary>
internal static class Sandbox
{
    public const string Advice =
        "bubblewrap is not installed or cannot run here, so a table, a row or a model's answer that brings code of its "
        + "own is not run. On Debian: apt install bubblewrap.";

    private static readonly string[] Isolation = ["--unshare-all", "--new-session", "--cap-drop", "ALL"];

    /// <summary>Whether bubblewrap is installed and the system lets it make namespaces.</summary>
    public static async Task<bool> WorksAsync(CancellationToken cancel)
    {
        if (Programs.OnPath("bwrap") is null)
        {
            return false;
        }

        using var scratch = new ScratchFolder();
        var probe = Wrap(["/bin/sh", "-c", "true"], scratch.Path, scratch.Path, needed: []);
        var result = await Programs.RunAsync(probe[0], probe[1..], scratch.Path, cancel);
        return result.IsSuccess;
    }

    /// <summary>These limits with the sandbox on if it works here. If it does not, the user is warned.</summary>
    public static async Task<LeanLimits> AroundAsync(LeanLimits limits, Action<string>? say, CancellationToken cancel)
    {
        var works = !limits.NoSandbox && await WorksAsync(cancel);
        if (!works && !limits.NoSandbox)
        {
            say?.Invoke($"Warning: {Advice}");
        }

        return limits with
        {
            Sandboxed = works,
        };
    }

    /// <param name="command">The program and its arguments.</param>
    /// <param name="scratch">The one folder that it may write.</param>
    /// <param name="folder">Where it runs. That folder is empty unless it is needed.</param>
    /// <param name="needed">Files and folders that it may read, besides the system's libraries.</param>
    internal static string[] Wrap(
        IEnumerable<string> command,
        string scratch,
        string folder,
        IEnumerable<string> needed
    )
    {
        var mounts = new SandboxMounts();
        foreach (var path in VisiblePaths.OfSystem.Concat(needed))
        {
            mounts.Show(path);
        }

        mounts.ShowWritable(scratch);
        mounts.ShowEmpty(folder);
        return [Programs.OnPath("bwrap")!, .. Isolation, .. mounts.Arguments(), "--", .. command];
    }
}
