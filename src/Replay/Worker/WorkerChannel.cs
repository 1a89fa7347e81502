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
    public async Task<string> SendAsync(string operation, string request, TimeSpan watchdog, CancellationToken cancel)
    {
        var tag = Guid.NewGuid().ToString("N");
        using var clock = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        clock.CancelAfter(watchdog);
        try
        {
            await process.Input.WriteAsync($"{tag} {operation} {request}\n".AsMemory(), clock.Token);
            await process.Input.FlushAsync(clock.Token);
            while (await process.Output.ReadLineAsync(clock.Token) is { } line)
            {
                if (line.StartsWith(tag, StringComparison.Ordinal) && line.Split(' ', 3) is [_, var status, var reply])
                {
                    return status == "ok"
                        ? reply
                        : throw new WorkerLostException($"the worker failed: {reply}", watchdogFired: false);
                }
            }

            var code = await process.ExitCodeAsync(clock.Token);

            // Ctrl-C reaches the worker too, and may get there first. That is no fault of the file.
            await Task.Delay(code is 130 or 143 ? 1000 : 0, cancel);
            throw new WorkerLostException(
                $"Lean ended with code {code}. {process.LastComplaint}".TrimEnd(),
                watchdogFired: false
            );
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
            throw new WorkerLostException($"Lean ended. {process.LastComplaint}".TrimEnd(), watchdogFired: false);
        }
    }

    public void Dispose() => process.Dispose();
}
