using System.CommandLine;
using System.Net;
using LeanPolish.Server;

namespace LeanPolish.Cli;

internal static class ServeCommand
{
    public const string Name = "serve";

    private const string KeyVariable = "LEANPOLISH_API_KEY";

    private static readonly ServerOptions Defaults = new();
    private static readonly Flag<ushort?> Port = new("--port", "N", $"0 takes a free one. Default: {Defaults.Port}.");
    private static readonly Flag<string?> Host = new(
        "--host",
        "ADDRESS",
        $"The address to listen on. Any but loopback needs an API key. Default: {Defaults.Address}."
    );
    private static readonly Flag<string?> ApiKey = new(
        "--api-key",
        "KEY",
        $"The key that clients must send. Default: {KeyVariable}, which other users cannot see."
    );
    private static readonly CountFlag MaxBody = new(
        "--max-body-mb",
        $"The largest request. Default: {Defaults.MaxBodyMegabytes}."
    );
    private static readonly CountFlag MaxQueue = new(
        "--max-queue",
        $"The most proofs that may be waiting or at work. Default: {Defaults.MaxQueue}."
    );
    private static readonly Flag<ushort?> MoreWarm = new(
        "--more-warm",
        "N",
        $"Workers kept warm for other imports, beyond those of --jobs. Default: {Defaults.MoreWarm}."
    );

    public static Command Create() =>
        new Subcommand(
            Name,
            "Judge, shorten and vet over HTTP, also for the clients of kimina-lean-server.",
            "repro serve --port 8000 --statements minif2f.jsonl",
            RunAsync
        )
        {
            Port,
            Host,
            ApiKey,
            MaxBody,
            MaxQueue,
            MoreWarm,
            StatementFlags.All,
        };

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        await ProofServer.RunAsync(Options(parsed), cancel);
        return ExitCode.Done;
    }

    private static ServerOptions Options(ParseResult parsed)
    {
        var key = parsed.GetValue(ApiKey) ?? Environment.GetEnvironmentVariable(KeyVariable);
        return new()
        {
            Address = AddressOf(parsed.GetValue(Host)),
            Port = parsed.GetValue(Port) ?? Defaults.Port,
            ApiKey = string.IsNullOrWhiteSpace(key) ? null : key.Trim(),
            MaxBodyMegabytes = parsed.GetValue(MaxBody) ?? Defaults.MaxBodyMegabytes,
            MaxQueue = parsed.GetValue(MaxQueue) ?? Defaults.MaxQueue,
            MoreWarm = parsed.GetValue(MoreWarm) ?? Defaults.MoreWarm,
            Verify = StatementFlags.Read(parsed, arguments: []),
        };
    }

    private static IPAddress AddressOf(string? host) =>
        host switch
        {
            null or "localhost" => Defaults.Address,
            _ when IPAddress.TryParse(host, out var address) => address,
            _ => throw new InputException($"--host takes an address such as 127.0.0.1, and not {host}."),
        };
}
