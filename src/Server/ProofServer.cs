using System.Net;
using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace LeanPolish.Server;

/// <summary>Answers over HTTP until it is told to stop, and then finishes what it has accepted.</summary>
internal static class ProofServer
{
    public static async Task RunAsync(ServerOptions options, CancellationToken cancel)
    {
        if (!IPAddress.IsLoopback(options.Address) && options.ApiKey is null)
        {
            throw new InputException($"On {options.Address}, anyone could make this machine run Lean. Set --api-key.");
        }

        using var service = await LeanService.StartAsync(options, cancel);
        await using var app = Build(options);
        app.Use(service.Metrics.TimeAsync);
        app.Use(new RequestGuard(options.ApiKey).InvokeAsync);
        Map(app, service);

        await app.StartAsync(cancel);
        options.Verify.Lean.Say?.Invoke($"Listening on {app.Urls.First()} with Lean {service.Lean.Version}.");
        await app.WaitForShutdownAsync(cancel);
    }

    /// <summary>
    /// An empty builder reads no file and no variable, so nothing but the flags can choose the address.
    /// </summary>
    private static WebApplication Build(ServerOptions options)
    {
        var builder = WebApplication.CreateEmptyBuilder(new() { ApplicationName = "LeanPolish" });
        builder
            .WebHost.UseKestrelCore()
            .ConfigureKestrel(kestrel =>
            {
                kestrel.Listen(options.Address, options.Port);
                kestrel.Limits.MaxRequestBodySize = (long)options.MaxBodyMegabytes << 20;
            });
        builder.Logging.AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace);
        builder.Logging.SetMinimumLevel(LogLevel.Error).AddFilter("Microsoft.Extensions.Hosting", LogLevel.None);
        builder.Services.AddRoutingCore().AddOpenApi();
        builder.Services.ConfigureHttpJsonOptions(json => Configure(json.SerializerOptions));
        builder.Services.Configure<RouteHandlerOptions>(routes => routes.ThrowOnBadRequest = true);
        builder.Services.Configure<HostOptions>(host => host.ShutdownTimeout = Timeout.InfiniteTimeSpan);
        return builder.Build();
    }

    /// <summary>A key that is not known asks for something that the server lacks, so it is refused.</summary>
    private static void Configure(JsonSerializerOptions json)
    {
        json.PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower;
        json.PropertyNameCaseInsensitive = false;
        json.Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseLower, allowIntegerValues: false));
        json.DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull;
        json.UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow;
        json.RespectRequiredConstructorParameters = true;
        json.RespectNullableAnnotations = true;
        json.AllowDuplicateProperties = false;
    }

    private static void Map(WebApplication app, LeanService service)
    {
        var rows = new RowEndpoints(service);
        app.MapPost("/v1/verify", rows.VerifyAsync).WithSummary("Judge proofs against their statements.");
        app.MapPost("/v1/polish", rows.PolishAsync).WithSummary("Shorten proofs.");
        app.MapPost("/v1/vet", rows.VetAsync)
            .WithSummary("Find faulty statements. The reply has a row for each finding.");

        var kimina = new KiminaEndpoints(service);
        app.MapPost("/api/check", kimina.CheckAsync).WithSummary("Check Lean texts, as kimina-lean-server does.");
        app.MapPost("/verify", kimina.VerifyAsync).WithSummary("The same, for its older client.");
        app.MapPost("/one_pass_verify_batch", kimina.VerifyAsync).ExcludeFromDescription();

        app.MapGet("/health", () => new { Status = "ok" });
        app.MapGet("/", () => new { Status = "ok" }).ExcludeFromDescription();
        app.MapGet("/metrics", service.Metrics.Export).WithSummary("Counts, in Prometheus's text form.");
        app.MapOpenApi("/openapi.json");
    }
}
