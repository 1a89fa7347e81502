using System.Text.Json.Nodes;

namespace LeanPolish.Learn;

internal sealed record Splice(TeacherSite Site, string Replacement);

/// <summary>Has replay judge splices at teacher sites, with its sandbox and its cache.</summary>
internal sealed class SpliceVerdicts(ReplayOptions options)
{
    private const string VerdictKey = "kernel_verdict";

    public static string VerdictOf(Row row) => row.Text(VerdictKey);

    public static bool Passes(Row row) => VerdictOf(row) == Json.NameOf(Verdict.Pass);

    /// <summary>
    /// The verdict in the authors' layout. Clock times are left out, so that a run gives the same bytes again.
    /// </summary>
    public static JsonObject Record(Splice splice, Row verdict) =>
        splice.Site.Record([
            ("replacement", splice.Replacement),
            ("key", splice.Site.KeyOf(splice.Replacement)),
            .. verdict
                .Fields.Where(field =>
                    field.Key.StartsWith("kernel_", StringComparison.Ordinal)
                    && field.Key is not ("kernel_wall_ms" or "kernel_expected" or "kernel_holds")
                )
                .Select(field => (field.Key, field.Value)),
        ]);

    /// <summary>Checks each site's span and hash against its source, without Lean.</summary>
    public Task<List<Row>> LocateAsync(List<TeacherSite> sites, CancellationToken cancel)
    {
        var splices = sites.ConvertAll(site => new Splice(site, site.Reference));
        return ReplayAsync(splices, options with { SpliceOnly = true }, cancel);
    }

    /// <summary>Screens every splice in a warm worker. Those that pass are judged again in a fresh process.</summary>
    public async Task<Dictionary<Splice, Row>> JudgeAsync(List<Splice> splices, CancellationToken cancel)
    {
        var warm = await ReplayAsync(splices, options with { Mode = ReplayMode.Warm }, cancel);
        var verdicts = splices.Zip(warm).ToDictionary();
        var screened = splices.FindAll(splice => Passes(verdicts[splice]));
        var fresh = await ReplayAsync(screened, options with { Mode = ReplayMode.Fresh, Say = null }, cancel);
        foreach (var (splice, verdict) in screened.Zip(fresh))
        {
            verdicts[splice] = verdict;
        }

        return verdicts;
    }

    private static async Task<List<Row>> ReplayAsync(
        List<Splice> splices,
        ReplayOptions options,
        CancellationToken cancel
    )
    {
        if (splices is [])
        {
            return [];
        }

        using var scratch = new ScratchFolder();

        // Replay joins an inserted lemma with its calls. A model's proposal always stands alone.
        var path = Path.Combine(scratch.Path, "splices.jsonl");
        Json.WriteLines(
            path,
            splices.Select(splice =>
                splice.Site.Record(
                    ("replacement", splice.Replacement),
                    ("type", RowTypes.TacticReplacement),
                    ("kind", null)
                )
            )
        );
        await Replayer.RunAsync([path], scratch.Path, options, cancel);
        return [.. RowReader.Read(Path.Combine(scratch.Path, "splices.kernel_verified.jsonl"))];
    }
}
