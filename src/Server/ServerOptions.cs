using System.Net;

namespace LeanPolish.Server;

/// <summary>The flags of <c>repro serve</c>.</summary>
internal sealed record ServerOptions
{
    public IPAddress Address { get; init; } = IPAddress.Loopback;

    /// <summary>0 takes a free one.</summary>
    public int Port { get; init; } = 8000;

    /// <summary>If set, every request but those for health must bring it.</summary>
    public string? ApiKey { get; init; }

    public int MaxBodyMegabytes { get; init; } = 32;

    /// <summary>How many proofs or statements may be waiting or at work.</summary>
    public int MaxQueue { get; init; } = 4096;

    /// <summary>How many groups of workers stay warm for other headers, beyond one for each job.</summary>
    public int MoreWarm { get; init; } = 2;

    /// <summary>The benchmark, how rows are read, and how Lean is run.</summary>
    public VerifyOptions Verify { get; init; } = new();
}
