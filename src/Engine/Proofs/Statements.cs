namespace LeanPolish.Engine;

/// <summary>The parts of a proof that say what is claimed, such as the type of a <c>have</c>.</summary>
internal static class Statements
{
    private const string IndexWithProof = "«term__[_]'_»";

    /// <summary>
    /// Whether a node lies in a <c>by</c> within a statement, as in <c>xs[i]'(by …)</c>. Its term becomes part of
    /// later goals, so one proof cannot always stand in for another: <c>rw</c> may no longer see that two copies are
    /// the same.
    /// </summary>
    public static bool HoldProofOf(SyntaxNode node) =>
        node.Ancestors().Prepend(node).Where(outer => outer.IsBy).Any(IsInStatement);

    private static bool IsInStatement(SyntaxNode proof) =>
        proof.Ancestors().Prepend(proof).TakeWhile(outer => !outer.IsStep).Any(IsStatement);

    private static bool IsStatement(SyntaxNode node) =>
        node switch
        {
            { Name: "typeSpec" or IndexWithProof } => true,
            { Parent: { Name: "show" or "tacticShow_" or "change", IsTactic: true } } => true,
            { Parent: { Name: "show" or "sufficesDecl" or "calcStep" or "calcFirstStep" } } => !IsLastChild(node),
            _ => false,
        };

    private static bool IsLastChild(SyntaxNode node) => node == node.Parent!.Children[^1];
}
