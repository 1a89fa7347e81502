using System.Diagnostics;

namespace LeanPolish.Replay.Tests;

public sealed class ProcessTreeSpecs
{
    /// <summary>All share one output, which ends only when the last of them has.</summary>
    [NeedsFact("sh")]
    public async Task Children_and_grandchildren_end_with_their_root()
    {
        using var root = Process.Start(
            new ProcessStartInfo("sh", ["-c", "sh -c 'sleep 600 & echo ready; wait' & wait"])
            {
                RedirectStandardOutput = true,
            }
        )!;
        Assert.Equal("ready", await root.StandardOutput.ReadLineAsync());

        ProcessTree.Kill(root);

        Assert.Equal("", await root.StandardOutput.ReadToEndAsync().WaitAsync(TimeSpan.FromMinutes(1)));
    }

    [NeedsFact("sh")]
    public async Task A_root_that_has_ended_keeps_its_exit_code()
    {
        using var root = Process.Start("sh", ["-c", "exit 3"]);
        await root.WaitForExitAsync();

        ProcessTree.Kill(root);

        Assert.Equal(3, root.ExitCode);
    }
}
