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
}

internal sealed class WorkerChannel(LeanProcess process) : IWorkerChannel
{
    private const int Interrupted = 130;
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
                return reply;
            }

            var code = await process.ExitCodeAsync(clock.Token);
            if (code is Interrupted or Terminated)
            {
                // Ctrl-C reaches the worker too, and may get there first. That is no fault of the file.
                await Task.Delay(TimeSpan.FromSeconds(1), cancel);
            }

            throw Lost($"Lean ended with code {code}. {process.LastComplaint}".TrimEnd());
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
            throw Lost($"Lean ended. {process.LastComplaint}".TrimEnd());
        }
    }

    public void Dispose() => process.Dispose();

    private static WorkerLostException Lost(string message) => new(message, watchdogFired: false);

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
