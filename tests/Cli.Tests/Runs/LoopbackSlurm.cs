using System.Diagnostics;
using System.Net;
using System.Net.NetworkInformation;
using System.Security.Cryptography;
using CliWrap.Buffered;

namespace LeanPolish.Cli.Tests;

/// <summary>A real Slurm of two nodes, with its own key, ports and folders, that listens only on loopback.</summary>
internal sealed class LoopbackSlurm : IAsyncDisposable
{
    public const int MaxArraySize = 3;

    private readonly Scratch scratch = new();
    private readonly List<Process> daemons = [];
    private readonly int[] ports = LoopbackHub.FreePorts(3);

    /// <summary>While this file exists, task 1 of any array waits after it has started on its node.</summary>
    public string Gate => scratch.PathOf("gate");

    private static bool HostIsLoopback =>
        Dns.GetHostAddresses(Dns.GetHostName(), System.Net.Sockets.AddressFamily.InterNetwork) is [var first, ..]
        && IPAddress.IsLoopback(first);

    public static string? Obstacle() =>
        NeedsFactAttribute.Missing(["slurmctld", "slurmd", "sbatch", "munged"])
        ?? (
            !Environment.IsPrivilegedProcess ? "Slurm's daemons need root."
            : Namespaces.CanMake("--uts") || HostIsLoopback ? null
            : "Slurm cannot be kept to loopback here."
        );

    public static async Task UntilAsync(string what, Func<Task<bool>> holds)
    {
        for (var clock = Stopwatch.StartNew(); !await holds(); await Task.Delay(200))
        {
            Assert.True(clock.Elapsed < TimeSpan.FromMinutes(5), $"Waited in vain for {what}.");
        }
    }

    public async Task StartAsync()
    {
        var root = scratch.Root;
        File.WriteAllBytes(scratch.PathOf("munge.key"), RandomNumberGenerator.GetBytes(128));
        scratch.Write(
            "prolog",
            $"#!/bin/sh\nwhile [ \"$SLURM_ARRAY_TASK_ID\" = 1 ] && [ -e {Gate} ]; do sleep 0.2; done\n"
        );
        await RunAsync("chmod", "700", scratch.PathOf("prolog"), scratch.PathOf("munge.key"));
        scratch.Write(
            "slurm.conf",
            $"""
            ClusterName=test
            SlurmctldHost=localhost(127.0.0.1)
            SlurmctldPort={ports[0]}
            CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
            SlurmUser=root
            AuthInfo=socket={root}/munge.socket
            StateSaveLocation={root}/state
            SlurmdSpoolDir={root}/spool-%n
            SlurmctldPidFile={root}/slurmctld.pid
            SlurmdPidFile={root}/%n.pid
            SlurmctldLogFile={root}/slurmctld.log
            SlurmdLogFile={root}/%n.log
            TaskProlog={root}/prolog
            MailProg=/bin/true
            ProctrackType=proctrack/linuxproc
            SelectType=select/cons_tres
            SelectTypeParameters=CR_CPU
            SchedulerParameters=batch_sched_delay=0,sched_interval=1,sched_min_interval=0
            SlurmdParameters=config_overrides
            MessageTimeout=60
            KillWait=2
            MaxArraySize={MaxArraySize}
            NodeName=n1 NodeHostname=localhost NodeAddr=127.0.0.1 Port={ports[1]} CPUs=1 RealMemory=16000
            NodeName=n2 NodeHostname=localhost NodeAddr=127.0.0.1 Port={ports[2]} CPUs=1 RealMemory=16000
            PartitionName=proofs Nodes=n1,n2 State=UP

            """
        );
        Start(
            "munged",
            "--foreground",
            "--force",
            $"--socket={root}/munge.socket",
            $"--key-file={root}/munge.key",
            $"--pid-file={root}/munge.pid",
            $"--seed-file={root}/munge.seed"
        );
        await UntilAsync("munge", () => Task.FromResult(Path.Exists(scratch.PathOf("munge.socket"))));
        Start("slurmctld", "-D");
        Start("slurmd", "-D", "-N", "n1");
        Start("slurmd", "-D", "-N", "n2");
        await UntilAsync("two idle nodes", async () =>
        {
            Assert.False(
                daemons.Exists(daemon => daemon.HasExited),
                string.Concat(Directory.GetFiles(root, "*.log").Select(File.ReadAllText))
            );
            return await RunAsync("sinfo", "--noheader", "--format=%D %t") == "2 idle";
        });
        Assert.All(
            IPGlobalProperties.GetIPGlobalProperties().GetActiveTcpListeners().Where(end => ports.Contains(end.Port)),
            end => Assert.True(IPAddress.IsLoopback(end.Address))
        );
    }

    public CliWrap.Command On(CliWrap.Command command) =>
        command.WithEnvironmentVariables(
            new Dictionary<string, string?>(command.EnvironmentVariables)
            {
                ["SLURM_CONF"] = scratch.PathOf("slurm.conf"),
            }
        );

    public async Task<string> RunAsync(string program, params string[] arguments) =>
        (
            await On(
                    CliWrap
                        .Cli.Wrap(program)
                        .WithArguments(arguments)
                        .WithValidation(CliWrap.CommandResultValidation.None)
                )
                .ExecuteBufferedAsync()
        ).StandardOutput.Trim();

    public async Task CancelAsync(string job)
    {
        await RunAsync("scancel", job);
        await UntilAsync("the cancellation", async () =>
            await RunAsync("squeue", "--noheader", "--states=CANCELLED") != ""
        );
    }

    /// <summary>Waits until the task at the gate is all that is left of an array.</summary>
    /// <returns>Its job id.</returns>
    public async Task<string> GatedTaskAsync(Task run)
    {
        var queue = "";
        await UntilAsync("a task at the gate", async () =>
        {
            Assert.False(run.IsCompleted, "The run ended before a task reached the gate.");
            return (queue = await RunAsync("squeue", "--noheader", "--array", "--format=%i %t")).Split(' ')
                is [[.., '_', '1'], "R"];
        });
        return queue.Split(' ')[0];
    }

    public async ValueTask DisposeAsync()
    {
        File.Delete(Gate);
        if (daemons.Count > 1 && daemons.TrueForAll(daemon => !daemon.HasExited))
        {
            await RunAsync("scancel", "--partition=proofs");
            await UntilAsync("an empty queue", async () => await RunAsync("squeue", "--noheader") == "");
        }

        foreach (var daemon in Enumerable.Reverse(daemons))
        {
            daemon.Kill(entireProcessTree: true);
            await daemon.WaitForExitAsync();
            daemon.Dispose();
        }

        scratch.Dispose();
    }

    private void Start(params string[] command)
    {
        // Slurm listens on the address of the host's name, so where that is not loopback its daemons get another name.
        string[] line =
        [
            "sh",
            "-c",
            $"{(HostIsLoopback ? "" : "hostname localhost && ")}exec \"$@\" >>{scratch.PathOf("daemons.log")} 2>&1",
            "sh",
            .. command,
        ];
        line = HostIsLoopback ? line : ["unshare", "--uts", .. line];
        daemons.Add(
            Process.Start(
                new ProcessStartInfo(line[0], line[1..])
                {
                    Environment = { ["SLURM_CONF"] = scratch.PathOf("slurm.conf") },
                }
            )!
        );
    }
}

/// <summary>A test that is skipped unless Slurm can be started and these programs are on PATH.</summary>
internal sealed class SlurmFactAttribute : FactAttribute
{
    public SlurmFactAttribute(params string[] programs) =>
        Skip = NeedsFactAttribute.Missing(programs) ?? LoopbackSlurm.Obstacle();
}
