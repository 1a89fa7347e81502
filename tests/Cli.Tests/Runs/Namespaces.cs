using System.Diagnostics;

namespace LeanPolish.Cli.Tests;

/// <summary>Linux namespaces, which let a test change a host name or a mount for its own processes alone.</summary>
internal static class Namespaces
{
    /// <param name="kind">A flag of <c>unshare</c>.</param>
    public static bool CanMake(string kind)
    {
        using var probe = Places.OnPath("unshare") is { } program
            ? Process.Start(new ProcessStartInfo(program, [kind, "true"]) { RedirectStandardError = true })
            : null;
        probe?.WaitForExit();
        return probe?.ExitCode == 0;
    }
}
