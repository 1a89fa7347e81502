using System.Text;
using System.Text.RegularExpressions;

namespace LeanPolish.Engine;

/// <summary>Clears the blanks and the empty lines that edits have left in a proof. It saves no token.</summary>
internal sealed partial class Debris() : SweepFamily("debris")
{
    public override bool HasFreeEdits => true;

    public override async Task VisitAsync(SyntaxNode node, SweepContext context)
    {
        if (!context.Bench.Proofs.Contains(node) || !context.IsProofEdited)
        {
            return;
        }

        var start = context.Draft.Now(node).Start;
        var proof = context.Draft.TextOf(node);
        int Offset(int index) => start + Encoding.UTF8.GetByteCount(proof.AsSpan(0, index));

        var code = Comments.Blank(proof);
        List<Edit> deletions =
        [
            .. from blanks in Leftover().Matches(proof)
            where !code.AsSpan(0, blanks.Index).Contains('"')
            select Edits.Deletion(Offset(blanks.Index), Offset(blanks.Index + blanks.Length)),
        ];
        if (deletions is not [])
        {
            await context.MakeAsync(deletions, outcome: null);
        }
    }

    // Empty lines that open a block; all but one of a run of them; blanks that end a line; the break after a lone <;>.
    [GeneratedRegex(
        @"(?<=(\bby|=>|<;>))([ \t]*\r?\n)+[ \t]*(?=\r?\n)|(?<=\S)[ \t]*(\r?\n[ \t]*)+(?=\r?\n\r?\n)"
            + @"|[ \t]+(?=\r?\n)|(?<=\n[ \t]*<;>)\s*\n[ \t]*(?= \S)"
    )]
    private static partial Regex Leftover();
}
