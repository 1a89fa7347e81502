namespace LeanPolish.Replay;

/// <summary>A line to one worker. After a <see cref="WorkerLostException"/> it is of no further use.</summary>
public interface IWorkerChannel : IDisposable
{
    /// <summary>Sends a request's JSON and returns the reply's.</summary>
    Task<string> SendAsync(string operation, string request, TimeSpan watchdog, CancellationToken cancel);
}

/// <summary>The worker crashed, ran out of memory, or was stopped by the watchdog.</summary>
public sealed class WorkerLostException(string message, bool watchdogFired) : Exception(message)
{
    public bool WatchdogFired { get; } = watchdogFired;

    /// <summary>Whether the machine did it, and not the text: Lean was killed from outside, or could not start.</summary>
    public bool IsAccident { get; init; }
}

internal sealed class WorkerChannel(LeanProcess process) : IWorkerChannel
{
    private const int Interrupted = 130;
    private const int Killed = 137;
    private const int Terminated = 143;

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
                return LacksThreads(reply) ? throw Accident("Lean could not start a thread.") : reply;
            }

            var code = await process.ExitCodeAsync(clock.Token);
            if (code is Interrupted or Terminated)
            {
                // Ctrl-C reaches the worker too, and may get there first. That is no fault of the file.
                await Task.Delay(TimeSpan.FromSeconds(1), cancel);
            }

            var message = $"Lean ended with code {code}. {process.LastComplaint}".TrimEnd();
            throw code is Interrupted or Killed or Terminated || LacksThreads(message)
                ? Accident(message)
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
            throw Accident($"Lean ended before it was asked. {process.LastComplaint}".TrimEnd());
        }
    }

    public void Dispose() => process.Dispose();

    private static WorkerLostException Lost(string message) => new(message, watchdogFired: false);

    private static WorkerLostException Accident(string message) =>
        new($"{message} The machine may be short of memory; see --memory-mb.", watchdogFired: false)
        {
            IsAccident = true,
        };

    private static bool LacksThreads(string text) => text.Contains("failed to create thread", StringComparison.Ordinal);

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
                return status == "ok" ? reply : throw Lost($"the worker failed: {reply}");
            }
        }
    }
}
