using System.Text.Json;

namespace LeanPolish.Tests;

/// <summary>
/// What the real Lean answered, played back in order, so that the C# logic is tested where there is no Lean.
/// It answers nothing that was not recorded. To record again, run the tests with Lean and LEANPOLISH_RECORD=1.
/// </summary>
internal sealed class Transcript : ILean
{
    private readonly string path;
    private readonly ILean? real;
    private readonly List<Exchange> exchanges;
    private int played;

    private Transcript(string path, ILean? real)
    {
        (this.path, this.real) = (path, real);
        exchanges = real is null
            ? [.. File.ReadLines(path).Select(line => JsonSerializer.Deserialize<Exchange>(line, Json.Compact)!)]
            : [new("version", "", real.Version)];
        played = 1;
    }

    public static bool IsRecording => Environment.GetEnvironmentVariable("LEANPOLISH_RECORD") == "1";

    public string Version => exchanges[0].Reply;

    public string MathlibRevision => "unknown";

    public static Transcript Play(string path) => new(path, null);

    public static Transcript Record(string path, ILean real) => new(path, real);

    public void Save() => Json.WriteLines(path, exchanges);

    public LeanModule ModuleAt(string path) => new("Case", []);

    public async Task<IWorkerChannel> StartWorkerAsync(CancellationToken cancel) =>
        new Channel(this, real is null ? null : await real.StartWorkerAsync(cancel));

    public async Task<Compilation> CompileAsync(
        LeanModule target,
        SourceText text,
        TimeSpan timeout,
        CancellationToken cancel
    ) =>
        JsonSerializer.Deserialize<Compilation>(
            await AnswerAsync("compile", text.Text, async () =>
                JsonSerializer.Serialize(await real!.CompileAsync(target, text, timeout, cancel), Json.Compact)
            ),
            Json.Compact
        )!;

    private async Task<string> AnswerAsync(string operation, string request, Func<Task<string>> ask)
    {
        if (real is not null)
        {
            exchanges.Add(new(operation, request, await ask()));
        }

        var exchange = exchanges.ElementAtOrDefault(played++);
        Assert.Equal($"{exchange?.Operation} {exchange?.Request}", $"{operation} {request}");
        return exchange!.Reply;
    }

    private sealed record Exchange(string Operation, string Request, string Reply);

    private sealed class Channel(Transcript transcript, IWorkerChannel? real) : IWorkerChannel
    {
        public Task<string> SendAsync(string operation, string request, TimeSpan watchdog, CancellationToken cancel) =>
            transcript.AnswerAsync(operation, request, () => real!.SendAsync(operation, request, watchdog, cancel));

        public void Dispose() => real?.Dispose();
    }
}
