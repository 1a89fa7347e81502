using System.Diagnostics;
using System.Net.Http.Json;
using System.Text.Json.Nodes;

namespace LeanPolish.Cli.Tests;

/// <summary><c>repro serve</c> as a child process, on a free port. It starts when it is first asked.</summary>
public sealed class LoopbackServer : IDisposable
{
    private readonly Lazy<Task<HttpClient>> client;
    private readonly Process process = new();

    public LoopbackServer()
        : this(["--max-queue", "8", "--max-body-mb", "1"]) { }

    internal LoopbackServer(string[] flags) => client = new(() => StartAsync(flags));

    public Process Process => process;

    public Task<HttpClient> ClientAsync() => client.Value;

    public async Task<HttpResponseMessage> SendAsync(string path, object body, CancellationToken cancel = default) =>
        await (await ClientAsync()).PostAsJsonAsync(path, body, Json.Compact, cancel);

    public async Task<JsonNode> AskAsync(string path, object body)
    {
        using var reply = await SendAsync(path, body);
        var text = await reply.Content.ReadAsStringAsync();
        Assert.True(reply.IsSuccessStatusCode, text);
        return JsonNode.Parse(text)!;
    }

    /// <summary>Waits until <c>/metrics</c> has this line.</summary>
    public async Task UntilAsync(string line)
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        while (!(await (await ClientAsync()).GetStringAsync("/metrics", patience.Token)).Split('\n').Contains(line))
        {
            await Task.Delay(50, patience.Token);
        }
    }

    public void Dispose()
    {
        if (client.IsValueCreated)
        {
            process.Kill(entireProcessTree: true);
        }

        process.Dispose();
    }

    private async Task<HttpClient> StartAsync(string[] flags)
    {
        string[] sandbox = await Replay.Sandbox.WorksAsync(default) ? [] : ["--no-sandbox"];
        string[] arguments = [ReproProcess.Assembly, "serve", "--port", "0", "--jobs", "1", .. sandbox, .. flags];
        process.StartInfo = new("dotnet", arguments) { RedirectStandardError = true };
        process.Start();

        var said = "";
        while (await process.StandardError.ReadLineAsync() is { } line)
        {
            said += line;
            if (line.Split(' ') is ["Listening", "on", var address, ..])
            {
                return new() { BaseAddress = new(address), Timeout = TimeSpan.FromMinutes(5) };
            }
        }

        throw new InvalidOperationException($"The server did not start: {said}");
    }
}
