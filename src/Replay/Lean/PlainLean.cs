namespace LeanPolish.Replay;

/// <summary>One run of the toolchain's own <c>lean</c> on a text.</summary>
internal sealed class PlainLean(Toolchain toolchain, LeanLimits limits) : IDisposable
{
    private readonly LeanProcess process = new();
    private readonly List<string> flags = [];

    /// <summary>The one folder that it may write, which goes away with this object.</summary>
    public string Scratch => process.Scratch;

    /// <summary>Has Lean write down the state that the text's imports leave, in the scratch folder.</summary>
    public void SaveImports(string name) => flags.Add($"--incr-header-save={Path.Combine(Scratch, name)}");

    /// <summary>Has Lean start from such a state, if the text has the header that it was saved from.</summary>
    public void LoadImports(string folder, string name)
    {
        process.Readable.Add(folder);
        flags.Add($"--incr-load={Path.Combine(folder, name)}");
    }

    public async Task<Compilation> CompileAsync(
        LeanModule target,
        SourceText text,
        TimeSpan timeout,
        CancellationToken cancel
    )
    {
        var path = Path.Combine([Scratch, .. target.Name.Split('.')]) + ".lean";
        AtomicFile.WriteBytes(path, text.Bytes);

        var options = target.Options.Select(option => $"-D{option.Key}={option.Value}");
        string[] command =
        [
            toolchain.Program("lean"),
            "--json",
            $"--threads={limits.Threads}",
            $"--tstack={limits.StackKilobytes}",
            $"--root={Scratch}",
            .. options,
            .. flags,
            path,
        ];
        process.Start(command, toolchain, limits, watchesInput: false);

        using var watchdog = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        watchdog.CancelAfter(timeout);
        try
        {
            return await OutcomeAsync(watchdog.Token);
        }
        catch (OperationCanceledException) when (!cancel.IsCancellationRequested)
        {
            return new(-1, TimedOut: true, [], 0);
        }
    }

    public void Dispose() => process.Dispose();

    private async Task<Compilation> OutcomeAsync(CancellationToken cancel)
    {
        var output = await process.Output.ReadToEndAsync(cancel);
        var exitCode = await process.ExitCodeAsync(cancel);

        var messages = output.Split('\n').Select(LeanMessage.Parse).OfType<LeanMessage>().ToList();
        var errors = messages.Where(message => message.IsError).Select(message => message.ToString()).ToList();
        if (exitCode != 0 && errors is [])
        {
            errors.Add($"lean ended with code {exitCode}: {process.LastComplaint}");
        }

        var sorries = messages.Count(message => message.WarnsOfSorry);
        return new(exitCode, TimedOut: false, errors, sorries) { Messages = messages };
    }
}
