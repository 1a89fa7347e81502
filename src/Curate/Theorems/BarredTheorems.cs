using LeanPolish.Core;

namespace LeanPolish.Curate;

/// <summary>Bars from training the edits of a Lean file that has a held-out theorem.</summary>
internal sealed class BarredTheorems
{
    private readonly Dictionary<(Corpus, string File), string?> leaks = [];
    private readonly HeldoutTheorems? heldout;

    public BarredTheorems(CurateOptions options)
    {
        var beyondEdits = TheoremLevels.BeyondEdits(options.DropLevels);
        var sources = options.Heldout.Where(source => beyondEdits.Count > 0 || !source.HoldsEdits()).ToList();
        if (sources.Count == 0)
        {
            return;
        }

        var levels = sources.TrueForAll(source => source.HoldsEdits())
            ? beyondEdits
            : TheoremLevels.Chosen([.. options.DropLevels.Intersect(TheoremLevels.All)], options.Keys);
        var screening = new Screening(ElaboratedKeyFiles.Load(options.Keys, levels), CancellationToken.None);
        heldout = new(
            TheoremCorpus.Of(sources, options.Roots, options.Tables),
            levels,
            options.NearThreshold,
            screening
        );
        heldout.Corpora.ForEach(corpus => corpus.Close(levels, Notes));
    }

    /// <summary>What the user should know of how the held-out theorems were read.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>Names the held-out theorem that the row's file has; null if it has none.</summary>
    public string? LeakIn(Corpus corpus, Row row)
    {
        if (heldout is null)
        {
            return null;
        }

        if (leaks.TryGetValue((corpus, row.File), out var known))
        {
            return known;
        }

        var source = corpus.Sources.Require(row);
        var screened = heldout.Screen([TheoremRow.OfFile(row.Origin, row.File, source.Text)]).Single();
        return leaks[(corpus, row.File)] = heldout.Closest(screened) is var (_, match, side)
            ? $"{Json.NameOf(match.Level)}: {side.Corpus} {side.File}:{side.Line}"
            : null;
    }
}
