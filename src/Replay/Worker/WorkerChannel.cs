namespace LeanPolish.Replay;

/// <summary>A line to one worker. After a <see cref="WorkerLostException"/> it is of no further use.</summary>
internal interface IWorkerChannel : IDisposable
{
    /// <summary>Whether the worker is known to be gone, as when the machine killed it between two requests.</summary>
    bool HasEnded => false;

    /// <summary>Sends a request's JSON and returns the reply's.</summary>
    Task<string> SendAsync(string operation, string request, TimeSpan watchdog, CancellationToken cancel);
}

/// <summary>The worker crashed, ran out of memory, or was stopped by the watchdog.</summary>
internal sealed class WorkerLostException(string message, bool watchdogFired) : Exception(message)
{
    public bool WatchdogFired { get; } = watchdogFired;

    /// <summary>
    /// Whether the machine did it, and not the text: Lean was killed from outside, or could not start.
    /// </summary>
    public bool IsAccident { get; init; }

    /// <summary>
    /// Whether a process that ended so was stopped by a signal from outside, or could not start a thread.
    /// </summary>
    internal static bool ShowsAccident(int exitCode, string complaint) =>
        exitCode is WorkerChannel.Interrupted or WorkerChannel.Killed or WorkerChannel.Terminated
        || WorkerChannel.LacksThreads(complaint);

    public static WorkerLostException Accident(string message) =>
        new($"{message} The machine may be short of memory; see --memory-mb.", watchdogFired: false)
        {
            IsAccident = true,
        };
}

internal sealed class WorkerChannel(LeanProcess process) : IWorkerChannel
{
    public const int Interrupted = 130;
    public const int Killed = 137;
    public const int Terminated = 143;

    public bool HasEnded => process.HasEnded;

    public async Task<string> SendAsync(string operation, string request, TimeSpan watchdog, CancellationToken cancel)
    {
        var tag = Guid.NewGuid().ToString("N");
        using var clock = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        clock.CancelAfter(watchdog);
        try
        {
            await process.Input.WriteAsync($"{tag} {operation} {request}\n".AsMemory(), clock.Token);
            await process.Input.FlushAsync(clock.Token);

            var reply = await ReadReplyAsync(tag, clock.Token);
            if (reply is not null)
            {
                return LacksThreads(reply)
                    ? throw WorkerLostException.Accident("Lean could not start a thread.")
                    : reply;
            }

            var code = await process.ExitCodeAsync(clock.Token);
            if (code is Interrupted or Terminated)
            {
                // Ctrl-C reaches the worker too, and may get there first. That is no fault of the file.
                await Task.Delay(TimeSpan.FromSeconds(1), cancel);
            }

            var message = $"Lean ended with code {code}. {process.LastComplaint}".TrimEnd();
            throw WorkerLostException.ShowsAccident(code, message)
                ? WorkerLostException.Accident(message)
                : Lost(message);
        }
        catch (OperationCanceledException) when (!cancel.IsCancellationRequested)
        {
            throw new WorkerLostException(
                $"Lean did not answer within {watchdog.TotalSeconds:0.#} s.",
                watchdogFired: true
            );
        }
        catch (IOException)
        {
            throw WorkerLostException.Accident($"Lean ended before it was asked. {process.LastComplaint}".TrimEnd());
        }
    }

    public void Dispose() => process.Dispose();

    private static WorkerLostException Lost(string message) => new(message, watchdogFired: false);

    private static Exception Failure(string error) =>
        error switch
        {
            "\"own code\"" => new OwnCodeException(),
            "\"missing part\"" => new MissingPartException(),

            // An earlier text had imports that only Lean's parser saw. A new worker will do.
            "\"this worker has other imports\"" => WorkerLostException.Accident("The worker had other imports."),
            _ when LacksThreads(error) => WorkerLostException.Accident("Lean could not start a thread."),
            _ => Lost($"the worker failed: {error}"),
        };

    public static bool LacksThreads(string text) => text.Contains("failed to create thread", StringComparison.Ordinal);

    /// <summary>Skips whatever a proof prints. Null if the output ends first.</summary>
    private async Task<string?> ReadReplyAsync(string tag, CancellationToken cancel)
    {
        while (true)
        {
            var line = await process.Output.ReadLineAsync(cancel);
            if (line is null)
            {
                return null;
            }

            if (line.StartsWith(tag, StringComparison.Ordinal) && line.Split(' ', 3) is [_, var status, var reply])
            {
                return status == "ok" ? reply : throw Failure(reply);
            }
        }
    }
}

/// <summary>A text brings code of its own, and Lean was told not to run it.</summary>
internal sealed class OwnCodeException()
    : Exception(
        "it brings code of its own, such as #eval, elab or unsafe, which was not run. "
            + "Install bubblewrap, or pass --no-sandbox to run it with your rights."
    );
