namespace LeanPolish.Report;

/// <summary>What to report on, and where to write.</summary>
/// <param name="Out">
/// The folder that receives <c>index.html</c>, <c>cells.csv</c>, <c>tables/</c> and <c>figures/</c>.
/// </param>
public sealed record ReportOptions(string Out)
{
    /// <summary>A checkout of the authors' repository, whose files replace the bundled counts.</summary>
    public string? Saved { get; init; }

    /// <summary>The <c>shards</c> folder of the authors' release, whose rows replace the counts that they can give.</summary>
    public string? Shards { get; init; }

    /// <summary>A run folder or a corpus folder, whose tables are set beside the paper's.</summary>
    public string? Run { get; init; }

    /// <summary>A folder of templates that replace the bundled ones of the same name.</summary>
    public string? Templates { get; init; }
}
