using DiffPlex;
using LeanPolish.Core;

namespace LeanPolish.Curate;

/// <summary>The page that shows each pair of theorems side by side, at the strictest level at which they match.</summary>
internal sealed class LeakPage
{
    // A browser cannot show every one of a million pairs, and leaks.csv has them all.
    private const int MostForOneTheorem = 20;

    private readonly Dictionary<(Item Heldout, bool IsExact), List<Leak>> pairs = [];
    private readonly HashSet<(Item Heldout, LeakageLevel Level)> matched = [];
    private long leftOut;

    public void Add(TheoremEntry entry)
    {
        foreach (var item in entry.Items.Where(item => item.Matches.Count > 0))
        {
            matched.UnionWith(item.Matches.Select(match => (match.Item, match.Level)));
            foreach (var match in item.Matches.DistinctBy(match => match.Item))
            {
                Add(
                    match.Item,
                    new(match.Level, match.Similarity, item.PlaceAt(match.Level), match.Item.PlaceAt(match.Level))
                );
            }
        }
    }

    /// <summary>How many of these held-out theorems are in a pair.</summary>
    public LeakedTheorems Count(IReadOnlyList<ProblemItem> heldout, Levels levels)
    {
        var same = heldout.Count(theorem => pairs.ContainsKey((theorem, true)));
        var onlyNear = heldout.Count(theorem =>
            !pairs.ContainsKey((theorem, true)) && pairs.ContainsKey((theorem, false))
        );
        var benchmarks = heldout
            .GroupBy(theorem => theorem.Corpus)
            .Select(corpus => new LeakedBenchmark(
                corpus.Key,
                corpus.Count(),
                corpus.Count(theorem => levels.OfTheorems.Any(level => matched.Contains((theorem, level)))),
                levels.OfTheorems.ToDictionary(Json.NameOf, level =>
                    corpus.Count(theorem => matched.Contains((theorem, level)))
                )
            ));
        return new(heldout.Count, same + onlyNear, onlyNear) { Benchmarks = [.. benchmarks] };
    }

    public void Save(string path, LeakedTheorems leaked)
    {
        var byLevel = pairs.Values.SelectMany(shown => shown).ToLookup(leak => leak.Level);
        var sections = Levels
            .ForTheorems.Reverse()
            .Where(byLevel.Contains)
            .Select(level => new
            {
                Level = Json.NameOf(level),
                Pairs = byLevel[level].OrderByDescending(leak => leak.Similarity).Select(Describe).ToList(),
            });
        var model = new
        {
            Leaked = leaked,
            Sections = sections.ToList(),
            LeftOut = leftOut,
            Most = MostForOneTheorem,
        };
        AtomicFile.WriteText(path, Templates.Fill(LeakageAudit.PageFile, model));
    }

    private void Add(Item heldout, Leak leak)
    {
        var key = (heldout, Levels.IsExact(leak.Level));
        pairs.TryAdd(key, []);
        var shown = pairs[key];
        shown.Add(leak);
        if (shown.Count > MostForOneTheorem)
        {
            shown.Remove(Enumerable.Reverse(shown).MinBy(pair => pair.Similarity)!);
            leftOut++;
        }
    }

    private static object Describe(Leak leak)
    {
        var (train, heldout) = (TokensOf(leak.Train.Text), TokensOf(leak.Heldout.Text));
        string Lines(List<Piece> pieces) => string.Join('\n', pieces.Select(piece => piece.Text.Replace('\n', ' ')));
        foreach (var block in Differ.Instance.CreateLineDiffs(Lines(train), Lines(heldout), false).DiffBlocks)
        {
            train.GetRange(block.DeleteStartA, block.DeleteCountA).ForEach(piece => piece.Differs = true);
            heldout.GetRange(block.InsertStartB, block.InsertCountB).ForEach(piece => piece.Differs = true);
        }

        return new
        {
            Similarity = $"{leak.Similarity:F2}",
            Sides = new[] { (Side: leak.Train, Pieces: train), (Side: leak.Heldout, Pieces: heldout) }
                .Select(side => new { Place = side.Side, Runs = Runs(side.Pieces) })
                .ToList(),
        };
    }

    private static List<Piece> TokensOf(string statement)
    {
        var text = statement.Replace('\r', ' ');
        var (pieces, end) = (new List<Piece>(), Index.Start);
        foreach (var token in StatementReader.TokensOf(text))
        {
            pieces.Add(new(text[end..token.Start], text[token]));
            end = token.End;
        }

        return pieces;
    }

    /// <summary>Joins neighbours that both differ or both do not.</summary>
    private static List<Piece> Runs(List<Piece> pieces)
    {
        var runs = new List<Piece>();
        foreach (var piece in pieces)
        {
            if (runs is [.., var last] && last.Differs == piece.Differs)
            {
                runs[^1] = last with { Text = last.Text + piece.Space + piece.Text };
            }
            else
            {
                runs.Add(piece);
            }
        }

        return runs;
    }

    private sealed record Leak(LeakageLevel Level, double Similarity, Place Train, Place Heldout);

    private sealed record Piece(string Space, string Text)
    {
        public bool Differs { get; set; }
    }
}
