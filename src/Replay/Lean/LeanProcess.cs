using System.Diagnostics;
using System.Text;

namespace LeanPolish.Replay;

/// <summary>
/// A process that runs untrusted Lean code: limited, with a scratch folder, and killed with all its children.
/// </summary>
internal sealed class LeanProcess : IDisposable
{
    // Standard input is a lifeline: it closes when the tool dies, however it dies.
    // The trap ends cat too, since bubblewrap holds the output open while any process is left.
    private const string Lifeline = """
        exec 3<&0
        "$@" </dev/null &
        lean=$!
        {
          trap 'kill $!; exit' TERM
          cat <&3 &
          wait
          kill -9 $lean
        } >/dev/null 2>&1 &
        watch=$!
        wait $lean
        code=$?
        kill $watch
        exit $code
        """;

    private static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false);

    // A proof can print its environment, where the user and Lake keep keys. So it gets only these, sandboxed or not.
    private static readonly string[] AllowedVariables =
    [
        .. (string[])["PATH", "HOME", "LANG", "LD_LIBRARY_PATH", "DYLD_LIBRARY_PATH"],
        .. (string[])["LEAN", "LEAN_SYSROOT", "LEAN_SRC_PATH", "LEAN_GITHASH"],
        .. (string[])["SystemRoot", "PATHEXT", "TEMP", "TMP"],
    ];

    private readonly Process process = new();
    private readonly ScratchFolder scratch = new();
    private bool started;

    public string Scratch => scratch.Path;

    /// <summary>Further folders that the sandbox lets it read.</summary>
    public List<string> Readable { get; } = [];

    public bool HasEnded => process.HasExited;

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
        string[] searchPath = [.. toolchain.SearchPath.Prepend(extraLeanPath).OfType<string>()];
        var line = OperatingSystem.IsWindows() ? command : InShell(command, limits, watchesInput);
        if (limits.Sandboxed)
        {
            string[] needed = [command[0], .. searchPath, .. VisiblePaths.Of(toolchain), .. Readable];
            line = Sandbox.Wrap(line, Scratch, toolchain.Folder, needed);
        }

        process.StartInfo = new(line[0], line[1..])
        {
            WorkingDirectory = toolchain.Folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardInputEncoding = Utf8,
            StandardOutputEncoding = Utf8,
        };
        Inherit(toolchain);
        SetVariables(toolchain, limits, searchPath);

        process.ErrorDataReceived += (_, received) => Note(received.Data);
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
        scratch.Dispose();
    }

    /// <summary>A shell sets the limits, and holds the lifeline for a program that has none.</summary>
    private static string[] InShell(string[] command, LeanLimits limits, bool watchesInput)
    {
        // Older versions of Lean ignore LEAN_STACK_SIZE_KB, and their main thread has the shell's stack.
        var stack = $"ulimit -s {limits.StackKilobytes} 2>/dev/null";
        var caps = $"ulimit -c 0; {stack}; ulimit -d {limits.MemoryMegabytes * 1024L} 2>/dev/null";
        var run = watchesInput ? "exec \"$@\"" : Lifeline.ReplaceLineEndings("\n");
        return ["/bin/sh", "-c", $"{caps}; {run}", "sh", .. command];
    }

    private void Inherit(Toolchain toolchain)
    {
        var environment = process.StartInfo.Environment;
        foreach (var (name, value) in toolchain.Variables)
        {
            environment[name] = value;
        }

        var withheld = environment.Keys.Except(AllowedVariables, StringComparer.OrdinalIgnoreCase).ToList();
        withheld.ForEach(name => environment.Remove(name));
    }

    private void SetVariables(Toolchain toolchain, LeanLimits limits, string[] searchPath)
    {
        var environment = process.StartInfo.Environment;
        environment["TMPDIR"] = Scratch;
        environment["LEAN_PATH"] = string.Join(Path.PathSeparator, searchPath);
        environment["LEAN_STACK_SIZE_KB"] = $"{limits.StackKilobytes}";
        environment["LEAN_NUM_THREADS"] = $"{limits.Threads}";

        // A tactic that panics in a loop would spend its time on backtraces that nobody reads.
        environment["LEAN_BACKTRACE"] = "0";

        // Tactics look for the toolchain's programs, such as cadical, on PATH. Elan puts only its own proxies there.
        var programs = Path.Combine(toolchain.Sysroot, "bin");
        environment.TryGetValue("PATH", out var path);
        environment["PATH"] = string.IsNullOrEmpty(path) ? programs : $"{programs}{Path.PathSeparator}{path}";
    }

    private void Note(string? complaint)
    {
        if (!string.IsNullOrWhiteSpace(complaint))
        {
            LastComplaint = complaint;
        }
    }
}
