using System.Diagnostics;
using System.Text;

namespace LeanPolish.Replay;

/// <summary>A process that runs untrusted Lean code: limited, with a scratch folder, and killed with all its children.</summary>
internal sealed class LeanProcess : IDisposable
{
    // Standard input is a lifeline: it closes when the tool dies, however it dies.
    // The trap ends cat too, since bubblewrap holds the output open while any process is left.
    private const string Lifeline =
        """exec 3<&0; "$@" </dev/null & lean=$!; { trap 'kill $!; exit' TERM; cat <&3 & wait; kill -9 $lean; } >/dev/null 2>&1 & watch=$!; wait $lean; code=$?; kill $watch; exit $code""";

    private static readonly string[] Inherited = ["PATH", "HOME", "LD_LIBRARY_PATH", "DYLD_LIBRARY_PATH", "LANG"];

    private readonly Process process = new();
    private readonly DirectoryInfo scratch = Directory.CreateTempSubdirectory("leanpolish-");
    private bool started;

    public string Scratch => scratch.FullName;

    public StreamWriter Input => process.StandardInput;

    public StreamReader Output => process.StandardOutput;

    /// <summary>The last thing written to standard error, which is where Lean says why it crashed.</summary>
    public string LastComplaint { get; private set; } = "";

    /// <param name="command">The program and its arguments.</param>
    /// <param name="toolchain">Supplies the environment and the working folder.</param>
    /// <param name="limits">What the process is allowed.</param>
    /// <param name="watchesInput">Whether the program ends by itself when its standard input closes.</param>
    /// <param name="extraLeanPath">A folder of compiled modules to search first.</param>
    public void Start(
        string[] command,
        Toolchain toolchain,
        LeanLimits limits,
        bool watchesInput,
        string? extraLeanPath = null
    )
    {
        if (!OperatingSystem.IsWindows())
        {
            var script =
                $"ulimit -c 0; ulimit -d {limits.MemoryMegabytes * 1024L} 2>/dev/null; {(watchesInput ? "exec \"$@\"" : Lifeline)}";
            command = ["/bin/sh", "-c", script, "sh", .. command];
        }

        command = limits.Sandboxed ? Sandbox.Wrap(command, Scratch) : command;
        var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        var start = process.StartInfo = new(command[0], command[1..])
        {
            WorkingDirectory = toolchain.Folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardInputEncoding = utf8,
            StandardOutputEncoding = utf8,
        };
        if (limits.Sandboxed)
        {
            start.Environment.Keys.Except(Inherited).ToList().ForEach(name => start.Environment.Remove(name));
        }

        foreach (var (name, value) in toolchain.Variables)
        {
            start.Environment[name] = value;
        }

        start.Environment.Remove(Sandbox.ModelKeyVariable);
        start.Environment["TMPDIR"] = Scratch;

        // A tactic that panics in a loop would spend its time on backtraces that nobody reads.
        start.Environment["LEAN_BACKTRACE"] = "0";
        start.Environment["LEAN_STACK_SIZE_KB"] = $"{limits.StackKilobytes}";
        start.Environment["LEAN_NUM_THREADS"] = $"{limits.Threads}";
        start.Environment["LEAN_PATH"] = string.Join(
            Path.PathSeparator,
            toolchain.SearchPath.Prepend(extraLeanPath).OfType<string>()
        );
        process.ErrorDataReceived += (_, line) =>
            LastComplaint = string.IsNullOrWhiteSpace(line.Data) ? LastComplaint : line.Data;
        started = process.Start();
        process.BeginErrorReadLine();
    }

    public async Task<int> ExitCodeAsync(CancellationToken cancel)
    {
        await process.WaitForExitAsync(cancel);
        return process.ExitCode;
    }

    public void Dispose()
    {
        if (started)
        {
            ProcessTree.Kill(process);
            process.WaitForExit(TimeSpan.FromSeconds(10));
            process.StandardInput.BaseStream.Dispose();
        }

        process.Dispose();
        try
        {
            scratch.Delete(recursive: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Checked code may have removed or locked its own scratch folder; that must not cost a verdict.
        }
    }
}
