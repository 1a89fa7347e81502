using DiffPlex;

namespace LeanPolish.Report;

internal static class LineDiff
{
    /// <summary>The lines of both texts, each led by <c>-</c>, <c>+</c> or a space, and one more space.</summary>
    public static List<string> Of(string before, string after)
    {
        // DiffPlex's own inline view alternates removed and added lines, which tears a tactic block apart.
        var diff = Differ.Instance.CreateLineDiffs(before.TrimEnd(), after.TrimEnd(), ignoreWhitespace: false);
        var lines = new List<string>();
        void Add(char mark, IEnumerable<string> texts) => lines.AddRange(texts.Select(text => $"{mark} {text}"));

        var next = 0;
        foreach (var block in diff.DiffBlocks)
        {
            Add(' ', diff.PiecesOld.Take(next..block.DeleteStartA));
            Add('-', diff.PiecesOld.Skip(block.DeleteStartA).Take(block.DeleteCountA));
            Add('+', diff.PiecesNew.Skip(block.InsertStartB).Take(block.InsertCountB));
            next = block.DeleteStartA + block.DeleteCountA;
        }

        Add(' ', diff.PiecesOld.Skip(next));
        return lines;
    }
}
