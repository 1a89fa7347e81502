using System.Text;
using System.Text.RegularExpressions;
using DiffPlex;
using DiffPlex.Chunkers;
using DiffPlex.Model;

namespace LeanPolish.Engine;

/// <summary>
/// A patch for <c>git apply</c>. DiffPlex's own renderer drops line ends, so its patches do not fit files that have CRLF
/// or whose last line changes.
/// </summary>
internal static partial class UnifiedDiff
{
    private const int Context = 3;

    public static string Of(string file, string before, string after)
    {
        var lines = new CustomFunctionChunker(text => [.. Line().Matches(text).Select(line => line.Value)]);
        var diff = Differ.Instance.CreateDiffs(before, after, ignoreWhiteSpace: false, ignoreCase: false, lines);
        var patch = new StringBuilder($"--- {Quoted($"a/{file}")}\n+++ {Quoted($"b/{file}")}\n");
        foreach (var hunk in Hunks(diff.DiffBlocks))
        {
            AppendHunk(patch, diff, hunk);
        }

        return patch.ToString();
    }

    /// <summary>Changes whose contexts would touch make one hunk.</summary>
    private static List<List<DiffBlock>> Hunks(IEnumerable<DiffBlock> blocks)
    {
        var hunks = new List<List<DiffBlock>>();
        foreach (var block in blocks)
        {
            if (hunks is [] || block.DeleteStartA - EndOf(hunks[^1][^1]) > 2 * Context)
            {
                hunks.Add([]);
            }

            hunks[^1].Add(block);
        }

        return hunks;
    }

    private static void AppendHunk(StringBuilder patch, DiffResult diff, List<DiffBlock> blocks)
    {
        var start = Math.Max(0, blocks[0].DeleteStartA - Context);
        var end = Math.Min(diff.PiecesOld.Count, EndOf(blocks[^1]) + Context);
        var newStart = start + blocks[0].InsertStartB - blocks[0].DeleteStartA;
        var newCount = end - start + blocks.Sum(block => block.InsertCountB - block.DeleteCountA);
        patch.Append("@@ -" + RangeOf(start, end - start) + " +" + RangeOf(newStart, newCount) + " @@\n");

        var next = start;
        foreach (var block in blocks)
        {
            AppendLines(patch, ' ', diff.PiecesOld.Take(next..block.DeleteStartA));
            AppendLines(patch, '-', diff.PiecesOld.Take(block.DeleteStartA..EndOf(block)));
            AppendLines(patch, '+', diff.PiecesNew.Skip(block.InsertStartB).Take(block.InsertCountB));
            next = EndOf(block);
        }

        AppendLines(patch, ' ', diff.PiecesOld.Take(next..end));
    }

    private static void AppendLines(StringBuilder patch, char sign, IEnumerable<string> lines)
    {
        foreach (var line in lines)
        {
            patch.Append(sign).Append(line).Append(line.EndsWith('\n') ? "" : "\n\\ No newline at end of file\n");
        }
    }

    private static int EndOf(DiffBlock block) => block.DeleteStartA + block.DeleteCountA;

    /// <summary>An empty range is named by the line before it.</summary>
    private static string RangeOf(int start, int count) => $"{(count == 0 ? start : start + 1)},{count}";

    private static string Quoted(string name)
    {
        var escaped = NeedsEscape().Replace(name, found => $"\\{Convert.ToString(found.Value[0], 8).PadLeft(3, '0')}");
        return escaped == name && !name.Contains(' ') ? name : $"\"{escaped}\"";
    }

    [GeneratedRegex(@"[^\n]*\n|[^\n]+")]
    private static partial Regex Line();

    [GeneratedRegex("""[\x00-\x1f"\\]""")]
    private static partial Regex NeedsEscape();
}
