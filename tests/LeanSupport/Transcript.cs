using System.Text.Json;

namespace LeanPolish.Tests;

/// <summary>
/// What the real Lean answered, so that the C# logic is tested where there is no Lean. A request is looked up with the
/// text that the worker holds, so the order of requests is free. One that was not recorded fails the test.
/// </summary>
internal sealed class Transcript : ILean
{
    private readonly ILean? real;
    private readonly List<Exchange> exchanges;

    // The steps of opening a file repeat one request, so a question can have several answers.
    private readonly Dictionary<Question, Queue<string>> answers = [];

    private SourceText held = SourceText.From("");

    private Transcript(List<Exchange> exchanges, ILean? real)
    {
        (this.exchanges, this.real) = (exchanges, real);
        foreach (var (operation, request, reply) in exchanges)
        {
            var question = Ask(operation, request);
            answers.TryAdd(question, []);
            answers[question].Enqueue(reply);
        }
    }

    public string Version => exchanges[0].Reply;

    public string MathlibRevision => "unknown";

    public static Transcript Play(string path) =>
        new([.. File.ReadLines(path).Select(line => JsonSerializer.Deserialize<Exchange>(line, Json.Compact)!)], null);

    public static Transcript Record(ILean real) => new([new("version", "", real.Version)], real);

    public void Save(string path) => Json.WriteLines(path, exchanges);

    public LeanModule ModuleAt(string path) => new("Case", []);

    public async Task<IWorkerChannel> StartWorkerAsync(CancellationToken cancel) =>
        new Channel(this, real is null ? null : await real.StartWorkerAsync(cancel));

    public async Task<Compilation> CompileAsync(
        LeanModule target,
        SourceText text,
        TimeSpan timeout,
        CancellationToken cancel
    )
    {
        var reply = await AnswerAsync("compile", text.Text, async () =>
            JsonSerializer.Serialize(await real!.CompileAsync(target, text, timeout, cancel), Json.Compact)
        );
        return JsonSerializer.Deserialize<Compilation>(reply, Json.Compact)!;
    }

    private static SourceText TextAfter(string operation, string request, SourceText before)
    {
        if (operation is not ("open" or "check"))
        {
            return before;
        }

        var change = JsonSerializer.Deserialize<Change>(request, JsonSerializerOptions.Web)!;
        if (operation == "open")
        {
            return SourceText.From(change.Text);
        }

        return change.Adopt ? before.Splice(new Edit(new(change.Start, change.Stop), change.Text)) : before;
    }

    private Question Ask(string operation, string request)
    {
        var about = operation is "open" or "compile" ? "" : held.Hash;
        held = TextAfter(operation, request, held);
        return new(about, operation, request);
    }

    private async Task<string> AnswerAsync(string operation, string request, Func<Task<string>> ask)
    {
        if (real is not null)
        {
            exchanges.Add(new(operation, request, await ask()));
            return exchanges[^1].Reply;
        }

        var replies = answers.GetValueOrDefault(Ask(operation, request));
        Assert.True(replies is not null, $"Record again, as CONTRIBUTING.md says. New request: {operation} {request}");
        return replies.Count > 1 ? replies.Dequeue() : replies.Peek();
    }

    private sealed record Exchange(string Operation, string Request, string Reply);

    private sealed record Question(string HeldText, string Operation, string Request);

    private sealed record Change(int Start, int Stop, string Text, bool Adopt);

    private sealed class Channel(Transcript transcript, IWorkerChannel? real) : IWorkerChannel
    {
        public Task<string> SendAsync(string operation, string request, TimeSpan watchdog, CancellationToken cancel) =>
            transcript.AnswerAsync(operation, request, () => real!.SendAsync(operation, request, watchdog, cancel));

        public void Dispose() => real?.Dispose();
    }
}
