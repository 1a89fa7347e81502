namespace LeanPolish.Core;

/// <summary>
/// What a file of rows may hold before it is refused, so that a damaged file cannot exhaust the machine.
/// </summary>
public sealed record RowLimits
{
    public static RowLimits Default { get; } = new();

    public int RowBytes { get; init; } = 256 << 20;

    public int Nesting { get; init; } = 64;

    public long UnpackedBytes { get; init; } = 64L << 30;

    /// <summary>A Parquet row group is unpacked whole, so it has a limit of its own.</summary>
    public long RowGroupBytes { get; init; } = 4L << 30;
}
