namespace LeanPolish.Replay;

/// <summary>Bubblewrap around Lean: no network, no other processes, and nothing writable but a scratch folder.</summary>
public static class Sandbox
{
    public const string Advice =
        "bubblewrap is not installed or cannot run here, so the code in these rows runs with your rights. On Debian: apt install bubblewrap.";

    /// <summary>Holds the key of a model endpoint. Lean never inherits it, sandboxed or not, as it runs what that model wrote.</summary>
    public const string ModelKeyVariable = "LEANPOLISH_API_KEY";

    /// <summary>Whether bubblewrap is installed and the system lets it make namespaces.</summary>
    public static async Task<bool> WorksAsync(CancellationToken cancel)
    {
        if (Programs.OnPath("bwrap") is null)
        {
            return false;
        }

        var probe = Wrap(["true"], Path.GetTempPath());
        return (await Programs.RunAsync(probe[0], probe[1..], Path.GetTempPath(), cancel)).IsSuccess;
    }

    internal static string[] Wrap(IEnumerable<string> command, string scratch) =>
        [
            Programs.OnPath("bwrap")!,
            "--unshare-all",
            "--new-session",
            "--cap-drop",
            "ALL",
            "--ro-bind",
            "/",
            "/",
            "--dev",
            "/dev",
            "--proc",
            "/proc",
            "--bind",
            scratch,
            scratch,
            "--",
            .. command,
        ];
}
