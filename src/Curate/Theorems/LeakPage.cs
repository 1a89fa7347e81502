using DiffPlex;
using LeanPolish.Core;

namespace LeanPolish.Curate;

/// <summary>The page that shows each pair of theorems side by side, at the strictest level at which they match.</summary>
internal sealed class LeakPage
{
    // A browser cannot show every one of a million pairs, and leaks.csv has them all.
    private const int MostForOneTheorem = 20;

    private readonly Dictionary<(LeakSide Heldout, bool IsNear), List<Leak>> pairs = [];
    private long leftOut;

    public void Add(Leak leak)
    {
        var key = (leak.Heldout, leak.Level == LeakageLevel.Near);
        pairs.TryAdd(key, []);
        var shown = pairs[key];
        shown.Add(leak);
        if (shown.Count > MostForOneTheorem)
        {
            shown.Remove(Enumerable.Reverse(shown).MinBy(pair => pair.Similarity)!);
            leftOut++;
        }
    }

    public void Save(string path, LeakedTheorems leaked)
    {
        var byLevel = pairs.Values.SelectMany(shown => shown).ToLookup(leak => leak.Level);
        var sections = TheoremLevels
            .All.Reverse()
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

    private static object Describe(Leak leak)
    {
        var (train, heldout) = (TokensOf(leak.Train.Goal), TokensOf(leak.Heldout.Goal));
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
        Token[] tokens = [];
        var text = statement.Replace('\r', ' ');
        var count = StatementLexer.Split(text, .., ref tokens);
        var (pieces, end) = (new List<Piece>(), 0);
        foreach (var token in tokens.AsSpan(0, count))
        {
            pieces.Add(new(text[end..token.Start], text.Substring(token.Start, token.Length)));
            end = token.Start + token.Length;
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

    private sealed record Piece(string Space, string Text)
    {
        public bool Differs { get; set; }
    }
}
