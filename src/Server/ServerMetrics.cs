using System.Collections.Concurrent;
using System.Diagnostics;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace LeanPolish.Server;

/// <summary>What <c>/metrics</c> tells, in Prometheus's text form. No label holds a client's words.</summary>
internal sealed class ServerMetrics(WorkQueue queue, WorkerPool pool)
{
    private readonly Counter requests = new();
    private readonly Counter seconds = new();
    private readonly Counter verdicts = new();

    public void Count(Judgement judgement) => verdicts.Add($"{{verdict=\"{Json.NameOf(judgement.Verdict)}\"}}", 1);

    public async Task TimeAsync(HttpContext context, RequestDelegate next)
    {
        var clock = Stopwatch.StartNew();
        await next(context);

        var route = (context.GetEndpoint() as RouteEndpoint)?.RoutePattern.RawText ?? "other";
        var labels = $"{{route=\"{route}\",status=\"{context.Response.StatusCode}\"}}";
        requests.Add(labels, 1);
        seconds.Add(labels, clock.Elapsed.TotalSeconds);
    }

    public IResult Export()
    {
        string[] families =
        [
            Family("leanpolish_requests_total", "counter", "Requests answered.", requests),
            Family("leanpolish_request_seconds_total", "counter", "The time that they took.", seconds),
            Family("leanpolish_verdicts_total", "counter", "Proofs judged.", verdicts),
            Gauge("leanpolish_queue_length", "Proofs and statements that are waiting or at work.", queue.Length),
            Gauge("leanpolish_workers_busy", "Jobs at work.", pool.Busy),
            Gauge("leanpolish_workers_warm", "Idle groups of workers with their imports loaded.", pool.Idle),
            Gauge("process_resident_memory_bytes", "The server's memory, without Lean's.", Environment.WorkingSet),
        ];
        return Results.Text(string.Concat(families), "text/plain; version=0.0.4; charset=utf-8");
    }

    private static string Gauge(string name, string help, double value) =>
        Family(name, "gauge", help, [new("", value)]);

    private static string Family(
        string name,
        string type,
        string help,
        IEnumerable<KeyValuePair<string, double>> values
    ) =>
        $"# HELP {name} {help}\n# TYPE {name} {type}\n"
        + string.Concat(values.Select(value => $"{name}{value.Key} {value.Value}\n"));

    /// <summary>Sums by their labels.</summary>
    private sealed class Counter : ConcurrentDictionary<string, double>
    {
        public void Add(string labels, double amount) => AddOrUpdate(labels, amount, (_, sum) => sum + amount);
    }
}
