namespace LeanPolish.Engine;

/// <summary>A step <c>have name : type := value</c>.</summary>
/// <param name="Step">The whole step.</param>
/// <param name="Label">The written name, if any.</param>
/// <param name="Type">The written type, if any.</param>
/// <param name="Value">The proof.</param>
/// <param name="HasBinders">Whether parameters follow the name.</param>
internal sealed record Fact(SyntaxNode Step, SyntaxNode? Label, SyntaxNode? Type, SyntaxNode Value, bool HasBinders)
{
    public Run Run => Step.Runs[0];

    public Replay.Local Local => Run.Summary.Introduces[0];

    /// <summary>The node names differ by Lean version: <c>haveIdDecl</c> became <c>letIdDecl</c>.</summary>
    public static Fact? Of(SyntaxNode step)
    {
        if (
            !step.IsStep
            || !step.Name.StartsWith("tacticHave", StringComparison.Ordinal)
            || step.Runs is not [{ Summary.Introduces.Count: 1 }]
            || step.Children
                is not [
                    ..,
                    { Children: [{ Name: "haveIdDecl" or "letIdDecl", Children: [.., var value] } declaration] },
                ]
        )
        {
            return null;
        }

        var label = declaration.Children.FirstOrDefault(part => part.Name is "haveId" or "letId");
        var type = declaration.Children.FirstOrDefault(part => part.Name == "typeSpec");
        return new(
            step,
            label,
            type?.Children[0],
            value,
            declaration.Children.Any(part => part != label && part != type && part != value)
        );
    }

    public static IEnumerable<Fact> In(SyntaxNode proof) => proof.Walk().Select(Of).OfType<Fact>();

    /// <summary>Whether the terms that the later steps built mention this fact.</summary>
    public bool IsUsed() =>
        Step.Parent!.Children.Any(later =>
            later.Span.Start > Step.Span.Start && later.Runs.Any(run => run.Summary.Uses.Contains(Local.Id))
        );
}
