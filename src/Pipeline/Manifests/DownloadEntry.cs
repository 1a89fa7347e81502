namespace LeanPolish.Pipeline;

internal enum Packing
{
    None,
    Archive,
    Table,
}

/// <summary>A manifest's <c>[[download]]</c>: a web address, or a file of a dataset on the hub.</summary>
internal sealed record DownloadEntry
{
    public string? Url { get; init; }

    public string? Dataset { get; init; }

    public string Revision { get; init; } = "main";

    public string? File { get; init; }

    public string? Sha256 { get; init; }

    /// <summary>The file to write, or the folder to unpack into.</summary>
    public required string To { get; init; }

    public Packing Unpack { get; init; }

    /// <summary>The folder of an archive to take.</summary>
    public string? From { get; init; }

    public string IdColumn { get; init; } = "id";

    public string CodeColumn { get; init; } = "code";
}
