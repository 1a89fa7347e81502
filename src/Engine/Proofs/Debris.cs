using System.Text;
using System.Text.RegularExpressions;

namespace LeanPolish.Engine;

/// <summary>
/// Clears blanks, needless lines and stale comments from the proofs that were edited. It changes no token, so the last
/// check of the file is the only one that it needs.
/// </summary>
internal static partial class Debris
{
    /// <summary>The history with one more layer, which has a row for each proof that had debris.</summary>
    public static FileHistory Cleared(FileHistory history, PolishOptions options)
    {
        var text = history.Final;
        var stale = options.KeepComments ? [] : StaleComments(history.Layers);
        List<Proposal> proposals =
        [
            .. from proof in EditedProofs(history)
            let original = text.Slice(proof)
            let joins = NeedlessBreaks.In(proof, text, history.Source, options.LineWidth)
            let cleared = WithoutBlanks(text.Slice(proof, [.. stale, .. joins]))
            where cleared != original
            select Proposal.Single(RowTypes.Layout, new(proof, cleared), RowTypes.Layout, RowTypes.Layout, ""),
        ];
        return proposals is []
            ? history
            : history with
            {
                Layers = [.. history.Layers, new(text, proposals) { Round = history.Layers[^1].Round }],
            };
    }

    private static IEnumerable<ByteSpan> EditedProofs(FileHistory history)
    {
        var text = history.Final.Text;
        int Offset(int index) => Encoding.UTF8.GetByteCount(text.AsSpan(0, index));

        var asWritten = LeanOutline.Of(history.Source.Text).Declarations.Select(one => one.Value).ToHashSet();
        return from declaration in LeanOutline.Of(text).Declarations
            where declaration.IsTheorem && !asWritten.Contains(declaration.Value)
            select new ByteSpan(Offset(declaration.SignatureEnd), Offset(declaration.End));
    }

    /// <summary>Their deletions, in the text that the last layer leaves.</summary>
    private static List<Edit> StaleComments(IEnumerable<Layer> layers)
    {
        var comments = new List<ByteSpan>();
        foreach (var layer in layers.SkipWhile(layer => layer.Proposals.All(one => one.StaleComments is null)))
        {
            var draft = new Draft(layer.Base);
            draft.Apply([.. layer.Proposals.SelectMany(proposal => proposal.Edits)], block: null);

            var left = comments.Concat(layer.Proposals.Select(proposal => proposal.StaleComments).OfType<ByteSpan>());
            comments = [.. left.Where(draft.IsUntouched).Select(draft.Now)];
        }

        return comments.ConvertAll(comment => new Edit(comment, ""));
    }

    /// <summary>Blanks in a string are part of it, so nothing after a quote is touched.</summary>
    private static string WithoutBlanks(string proof)
    {
        var quote = Comments.Blank(proof).IndexOf('"');
        var end = quote < 0 ? proof.Length : quote;
        var trimmed = BlanksAtLineEnd().Replace(proof[..end], "");
        return NeedlessBreak().Replace(trimmed, "") + proof[end..];
    }

    [GeneratedRegex(@"[ \t]+(?=\r?\n)")]
    private static partial Regex BlanksAtLineEnd();

    // The break after a lone <;>; empty lines that open a block; all but one of a run of them.
    [GeneratedRegex(@"(?<=\n *<;>)\s*\n *(?= \S)|(?<=(\bby|=>|<;>)\r?\n)(\r?\n)+|(?<=\n\r?\n)(\r?\n)+")]
    private static partial Regex NeedlessBreak();
}
