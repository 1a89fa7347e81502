using System.Text.RegularExpressions;

namespace LeanPolish.Core;

/// <summary>
/// Finds the theorems that a row holds besides its own: helper lemmas, earlier turns of a chat, worked examples, other
/// blocks of code, and what is commented out. A model trains on these too.
/// </summary>
internal static partial class QuotedTheorems
{
    /// <summary>The row's own theorems may be among those that are found.</summary>
    /// <param name="row">A table's row or a Lean file.</param>
    /// <param name="own">What <see cref="TheoremRow.Theorems"/> gave.</param>
    public static IEnumerable<StatedTheorem> In(TheoremRow row, List<StatedTheorem> own)
    {
        if (row.File is not null)
        {
            return Loose(row, row.Proofs[0].Text, own);
        }

        if (KeywordsIn(row.Json) <= own.Count(theorem => theorem.Command.IsTheorem))
        {
            return [];
        }

        var blocks = LeanCell.AllTexts(row.Fields()).SelectMany(text => Fence().Split(text)).Distinct();
        return blocks.Where(block => Head().IsMatch(block)).SelectMany(block => InBlock(row, block));
    }

    /// <summary>Most rows of a large table state one theorem once, and this tells so without decoding them.</summary>
    private static int KeywordsIn(ReadOnlySpan<byte> row) =>
        row.Count("theorem"u8) + row.Count("lemma"u8) + row.Count("example"u8) + row.Count(@"\nproblem "u8);

    private static IEnumerable<StatedTheorem> InBlock(TheoremRow row, string block)
    {
        var commands = StatedTheorem.In(row, row.Header, LeanBlock.Whole(block));
        return commands.Concat(Loose(row, block, commands));
    }

    /// <summary>The theorems that stand in a comment or a sentence. Each is read alone.</summary>
    private static IEnumerable<StatedTheorem> Loose(TheoremRow row, string text, List<StatedTheorem> commands)
    {
        var known = commands.ToLookup(theorem => theorem.Command.Name, theorem => theorem.Command.Statement);
        foreach (Match head in Head().Matches(text))
        {
            var name = head.Groups["name"].Value;
            if (known[name].Any(statement => text.AsSpan(head.Index).StartsWith(statement)))
            {
                continue;
            }

            var found = StatedTheorem.In(row, row.Header, Passage(text, head)).FirstOrDefault();
            var hasBinders = name.Length > 0 && head.ValueSpan[^1] != ':';
            if (found is not null && (hasBinders || found.Command.Value.Length > 0))
            {
                yield return found.At(text.AsSpan(0, head.Index).Count('\n') + 1);
            }
        }
    }

    private static string Passage(string text, Match head)
    {
        var end = PassageEnd().Match(text, head.Index);
        var passage = text[head.Index..(end.Success ? end.Index : text.Length)];
        var isCommentedOut = text.AsSpan(0, head.Index).TrimEnd(' ').EndsWith("--");
        return isCommentedOut ? passage.Replace("\n--", "\n  ", StringComparison.Ordinal) : passage;
    }

    [GeneratedRegex(@"`{3,}[^\n]*")]
    private static partial Regex Fence();

    [GeneratedRegex(@"\b((theorem|lemma|problem)\s+(?<name>[\p{L}_«][^\s:({\[⦃]*)|example)\s*[:({\[⦃]")]
    private static partial Regex Head();

    [GeneratedRegex(@"`|-/|\n[ \t]*\n")]
    private static partial Regex PassageEnd();
}
