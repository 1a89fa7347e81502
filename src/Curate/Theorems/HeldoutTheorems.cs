using LeanPolish.Core;

namespace LeanPolish.Curate;

/// <summary>A held-out theorem, and the number of rows that state it under its id.</summary>
internal sealed record HeldoutTheorem(ScreenedTheorem Theorem, LeakSide Side, int Rows);

/// <summary>The held-out corpora's theorems, held in memory for training rows to be screened against.</summary>
internal sealed class HeldoutTheorems
{
    private readonly Screening screening;
    private readonly TheoremIndex index;

    public HeldoutTheorems(
        List<TheoremCorpus> corpora,
        IReadOnlyList<LeakageLevel> levels,
        double threshold,
        Screening screening
    )
    {
        var distinct = new OrderedDictionary<(string Corpus, string Id, StatementKeys), HeldoutTheorem>();
        foreach (var corpus in corpora)
        {
            foreach (var row in screening.Screen(corpus.Rows(), null))
            {
                corpus.Count(row);
                foreach (var theorem in row.Theorems)
                {
                    var key = (corpus.Name, theorem.Stated.Id, theorem.Keys);
                    var known = distinct.GetValueOrDefault(key) ?? new(theorem, corpus.SideOf(theorem.Stated), 0);
                    distinct[key] = known with { Rows = known.Rows + 1 };
                }
            }
        }

        (Corpora, All, this.screening) = (corpora, [.. distinct.Values], screening);
        index = new([.. All.Select(heldout => heldout.Theorem)], levels, threshold);
    }

    public List<TheoremCorpus> Corpora { get; }

    /// <summary>A match names one by its position here.</summary>
    public IReadOnlyList<HeldoutTheorem> All { get; }

    public IEnumerable<ScreenedRow> Screen(IEnumerable<TheoremRow> rows) => screening.Screen(rows, index);

    /// <summary>The row's match at the strictest level, or its nearest; null if it has none.</summary>
    public (ScreenedTheorem Train, TheoremMatch Match, LeakSide Heldout)? Closest(ScreenedRow row)
    {
        var matches =
            from theorem in row.Theorems
            from match in theorem.Matches
            orderby match.Level == LeakageLevel.Near, match.Similarity descending
            select ((ScreenedTheorem, TheoremMatch, LeakSide)?)(theorem, match, All[match.Theorem].Side);
        return matches.FirstOrDefault();
    }
}
