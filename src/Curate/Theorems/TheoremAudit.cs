using LeanPolish.Core;

namespace LeanPolish.Curate;

/// <summary>Compares corpora theorem by theorem. Training rows are streamed, and only their keys are kept.</summary>
internal sealed class TheoremAudit(AuditOptions options, List<LeakageLevel> levels, Action<BadRow>? onBadRow)
{
    // The held-out theorems that leak, each with whether it does so at a level other than near.
    private readonly Dictionary<int, bool> leaked = [];

    public LeakPage Page { get; } = new();

    public AuditSummary Compare(LeakList leaks, List<string> notes, CancellationToken cancellation)
    {
        var tables = options.Tables with { OnBadRow = onBadRow };
        var train = TheoremCorpus.Of(options.Train, options.Roots, tables);
        var screening = new Screening(ElaboratedKeyFiles.Load(options.Keys, levels), cancellation);
        var heldoutCorpora = TheoremCorpus.Of(options.Heldout, options.Roots, tables);
        var heldout = new HeldoutTheorems(heldoutCorpora, levels, options.NearThreshold, screening);
        var heldoutRead = heldoutCorpora.ConvertAll(corpus => corpus.Close(levels, notes));

        using var part = leaks.OpenPart(int.MaxValue);
        var overlaps = train.SelectMany(corpus => Compare(corpus, heldout, leak => leaks.Write(part, leak))).ToList();
        var trainRead = train.ConvertAll(corpus => corpus.Close(levels, notes));
        return new(overlaps, trainRead, heldoutRead, options.NearThreshold, options.MaxJaccard, 0, notes)
        {
            Theorems = new(heldout.All.Count, leaked.Count, leaked.Values.Count(isSame => !isSame)),
        };
    }

    private List<Overlap> Compare(TheoremCorpus corpus, HeldoutTheorems heldout, Action<Leak> list)
    {
        var (statements, canonicals, types) = (new KeyTally(), new KeyTally(), new KeyTally());
        var shared = new HashSet<(string Corpus, LeakageLevel Level, bool IsTrain, ulong Key)>();
        foreach (var row in heldout.Screen(corpus.Rows()))
        {
            corpus.Count(row);
            foreach (var theorem in row.Theorems)
            {
                statements.Add(theorem.Keys.Statement);
                canonicals.Add(theorem.Keys.Canonical);
                if (theorem.Elaborated is { } type)
                {
                    types.Add(type);
                }

                if (theorem.Matches.Count > 0)
                {
                    Record(corpus.SideOf(theorem.Stated), theorem, heldout, shared, list);
                }
            }
        }

        var (statementKeys, canonicalKeys, typeKeys) = (statements.Distinct(), canonicals.Distinct(), types.Distinct());
        Overlap OverlapWith(string name, LeakageLevel level)
        {
            var ours = level switch
            {
                LeakageLevel.Statement => statementKeys,
                LeakageLevel.Elaborated => typeKeys,
                _ => canonicalKeys,
            };
            var theirs = heldout
                .All.Where(known => known.Side.Corpus == name)
                .Select(known => known.Theorem.KeyAt(level));
            var sides = shared.Where(key => key.Corpus == name && key.Level == level).ToLookup(key => key.IsTrain);

            // Near matches are not one to one. The smaller side keeps the intersection within both sets.
            var intersection = Math.Min(sides[true].Count(), sides[false].Count());
            return new(corpus.Name, name, level, ours, theirs.OfType<ulong>().Distinct().Count(), intersection, 0);
        }

        return [.. heldout.Corpora.SelectMany(other => levels.Select(level => OverlapWith(other.Name, level)))];
    }

    private void Record(
        LeakSide side,
        ScreenedTheorem theorem,
        HeldoutTheorems heldout,
        HashSet<(string, LeakageLevel, bool, ulong)> shared,
        Action<Leak> list
    )
    {
        var shown = new HashSet<int>();
        foreach (var (level, number, similarity) in theorem.Matches)
        {
            var (known, key) = (heldout.All[number], theorem.KeyAt(level)!.Value);
            shared.Add((known.Side.Corpus, level, true, key));
            shared.Add((known.Side.Corpus, level, false, known.Theorem.KeyAt(level)!.Value));
            leaked[number] = leaked.GetValueOrDefault(number) || level != LeakageLevel.Near;

            var leak = new Leak(level, $"{key:x16}", side, known.Side)
            {
                Similarity = similarity,
                HeldoutCount = known.Rows,
            };
            list(leak);
            if (shown.Add(number))
            {
                Page.Add(leak);
            }
        }
    }
}
