using DiffPlex;

namespace LeanPolish.Engine;

/// <summary>Some lines of an input that its result has otherwise. Lines and columns count from 1.</summary>
internal sealed record Suggestion(string File, int Line, int Column, int EndLine, string Message)
{
    /// <summary>Rows of later passes point into texts that the author has never seen, so this goes by a diff.</summary>
    public static IEnumerable<Suggestion> Between(string file, string original, string shortened)
    {
        var diff = Differ.Instance.CreateLineDiffs(original, shortened, ignoreWhitespace: false);
        foreach (var block in diff.DiffBlocks)
        {
            var old = diff.PiecesOld.ElementAtOrDefault(block.DeleteStartA) ?? "";
            var lines = string.Join('\n', diff.PiecesNew.Skip(block.InsertStartB).Take(block.InsertCountB));
            var same = lines == "" ? old.Length - old.TrimStart().Length : old.AsSpan().CommonPrefixLength(lines);
            var message = (block.DeleteCountA, lines) switch
            {
                (0, _) => $"add\n{lines}",
                (_, "") => "this can go",
                _ => $"this can be\n{lines}",
            };
            var line = block.DeleteStartA + 1;
            yield return new(
                file,
                line,
                old[..same].EnumerateRunes().Count() + 1,
                line + Math.Max(0, block.DeleteCountA - 1),
                message
            );
        }
    }

    public override string ToString() => $"{File}:{Line}:{Column}: {Message}";

    /// <summary>The workflow command by which GitHub shows it beside those lines of a pull request.</summary>
    public string AsAnnotation()
    {
        static string Escaped(string text) => text.Replace("%", "%25").Replace("\r", "%0D").Replace("\n", "%0A");

        var file = Escaped(File).Replace(":", "%3A").Replace(",", "%2C");
        return $"::warning file={file},line={Line},endLine={EndLine},col={Column},title=LeanPolish::{Escaped(ToString())}";
    }
}
