using System.Text.RegularExpressions;
using DiffPlex;

namespace LeanPolish.Curate;

/// <summary>A stretch of a text, and whether the other text of its pair lacks it.</summary>
internal sealed record Stretch(string Text, bool Differs);

/// <summary>Marks where two problems differ in substance. Names, spelling and brackets do not count.</summary>
internal sealed partial class Differences
{
    private readonly StatementReader reader = new();

    public (List<Stretch> Train, List<Stretch> Heldout) Between(Item train, Item heldout, LeakageLevel level)
    {
        var (ours, theirs) = (WordsOf(train, level), WordsOf(heldout, level));
        var (oursAlone, theirsAlone) = (new HashSet<int>(), new HashSet<int>());
        if (!Levels.IsExact(level))
        {
            static string Lines(List<Word> words) => string.Join('\n', words.Select(word => word.Meaning));
            foreach (var block in Differ.Instance.CreateLineDiffs(Lines(ours), Lines(theirs), false).DiffBlocks)
            {
                oursAlone.UnionWith(Enumerable.Range(block.DeleteStartA, block.DeleteCountA));
                theirsAlone.UnionWith(Enumerable.Range(block.InsertStartB, block.InsertCountB));
            }
        }

        return (Cut(train.PlaceAt(level).Text, ours, oursAlone), Cut(heldout.PlaceAt(level).Text, theirs, theirsAlone));
    }

    private static List<Stretch> Cut(string text, List<Word> words, HashSet<int> differing)
    {
        var (stretches, end) = (new List<Stretch>(), 0);
        foreach (var first in differing.Where(at => !differing.Contains(at - 1)).Order())
        {
            var last = Enumerable.Range(first, words.Count - first).TakeWhile(differing.Contains).Last();
            stretches.Add(new(text[end..words[first].Start], Differs: false));
            stretches.Add(new(text[words[first].Start..words[last].End], Differs: true));
            end = words[last].End;
        }

        return [.. stretches, new(text[end..], Differs: false)];
    }

    [GeneratedRegex(@"\p{L}+|[0-9]+|[-+=<>^≤≥≠]")]
    private static partial Regex WordOfProse();

    private List<Word> WordsOf(Item item, LeakageLevel level)
    {
        if (item is TheoremItem theorem && level != LeakageLevel.Informal)
        {
            return reader.WordsOf(theorem.Stated.Command);
        }

        var words = WordOfProse().Matches(item.PlaceAt(level).Text);
        return
        [
            .. words.Select(word => new Word(
                word.Index,
                word.Index + word.Length,
                Hash64.Of(word.Value.ToUpperInvariant())
            )),
        ];
    }
}
