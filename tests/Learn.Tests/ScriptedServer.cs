using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.Json.Nodes;

namespace LeanPolish.Learn.Tests;

internal sealed record Request(string Path, JsonObject Body, string? Authorization, int Number)
{
    public string Prompt => (string)(Body["prompt"] ?? Body["messages"]!.AsArray()[^1]!["content"])!;

    /// <summary>0 for the greedy request, then 1, 2, … for the samples.</summary>
    public int Turn => (double)Body["temperature"]! == 0 ? 0 : (int)Body["seed"]! - 41;

    public string Fragment => Prompt.Split("[ORIGINAL FRAGMENT]\n")[^1].Split("\n\n[REPLACEMENT]")[0].Trim();
}

internal sealed record Reply(int Status, string Body, string? RetryAfter = null, int DelayMs = 0)
{
    public static Reply Error(int status, string message) =>
        new(status, new JsonObject { ["error"] = new JsonObject { ["message"] = message } }.ToJsonString(Json.Compact));

    public static Reply Text(string? text, string finish = "stop") =>
        new(
            200,
            new JsonObject
            {
                ["choices"] = new JsonArray(
                    new JsonObject
                    {
                        ["text"] = text,
                        ["message"] = new JsonObject { ["content"] = text },
                        ["finish_reason"] = finish,
                    }
                ),
            }.ToJsonString()
        );
}

/// <summary>An OpenAI-compatible server on loopback that answers from a script. It is no model.</summary>
internal sealed class ScriptedServer : IDisposable
{
    private readonly HttpListener listener = new();
    private readonly Func<Request, Reply> script;
    private readonly string address;

    public ScriptedServer(Func<Request, Reply> script)
    {
        this.script = script;
        using (var probe = new TcpListener(IPAddress.Loopback, 0))
        {
            probe.Start();
            address = $"http://{probe.LocalEndpoint}/";
        }

        listener.Prefixes.Add(address);
        listener.Start();
        _ = Task.Run(ServeAsync);
    }

    public ConcurrentQueue<Request> Requests { get; } = [];

    public ModelOptions Model =>
        new()
        {
            Endpoint = address + "v1",
            Model = "script",
            RetryDelay = TimeSpan.FromMilliseconds(1),
            Retries = 2,
        };

    public void Dispose() => listener.Close();

    private async Task ServeAsync()
    {
        while (listener.IsListening)
        {
            var context = await listener.GetContextAsync();
            var body = (await JsonNode.ParseAsync(context.Request.InputStream))!.AsObject();
            var request = new Request(
                context.Request.Url!.AbsolutePath,
                body,
                context.Request.Headers["Authorization"],
                Requests.Count
            );
            Requests.Enqueue(request);
            _ = AnswerAsync(context.Response, script(request));
        }
    }

    private static async Task AnswerAsync(HttpListenerResponse response, Reply reply)
    {
        await Task.Delay(reply.DelayMs);
        response.StatusCode = reply.Status;
        if (reply.RetryAfter is not null)
        {
            response.Headers["Retry-After"] = reply.RetryAfter;
        }

        response.Close(Encoding.UTF8.GetBytes(reply.Body), willBlock: false);
    }
}
