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

    /// <summary>The steps of its proof, if that is a <c>by</c> block.</summary>
    public SyntaxNode? Tactics => Value.IsBy ? Value.Body : null;

    /// <summary>The node names differ by Lean version: <c>haveIdDecl</c> became <c>letIdDecl</c>.</summary>
    public static Fact? Of(SyntaxNode step)
    {
        var isHave = step.IsStep && step.Name.StartsWith("tacticHave", StringComparison.Ordinal);
        if (!isHave || step.Runs is not [{ Summary.Introduces.Count: 1 }])
        {
            return null;
        }

        if (step.Children is not [.., { Children: [{ Name: "haveIdDecl" or "letIdDecl" } declaration] }])
        {
            return null;
        }

        var parts = declaration.Children;
        if (parts is not [.., var value])
        {
            return null;
        }

        var label = parts.FirstOrDefault(part => part.Name is "haveId" or "letId");
        var type = parts.FirstOrDefault(part => part.Name == "typeSpec");
        var hasBinders = parts.Any(part => part != label && part != type && part != value);
        return new Fact(step, label, type?.Children[0], value, hasBinders);
    }

    public static IEnumerable<Fact> In(SyntaxNode proof) => proof.Walk().Select(Of).OfType<Fact>();

    /// <summary>The offset of its <c>:=</c> in the elaborated text.</summary>
    public int AssignmentIn(SourceText text) => text.Bytes[..Value.Span.Start].LastIndexOf(":="u8);

    /// <summary>Whether the terms that the later steps built mention this fact.</summary>
    public bool IsUsed() =>
        Step.LaterSteps().SelectMany(later => later.Runs).Any(run => run.Summary.Uses.Contains(Local.Id));

    /// <summary>Whether it is used, and has a written type and no parameters.</summary>
    public bool IsPlainAndUsed() => !HasBinders && Type is not null && IsUsed();

    /// <summary>Whether an earlier fact states the same.</summary>
    public bool Restates(Fact earlier) => Run.Summary.Restates.Any(local => local.Id == earlier.Local.Id);

    public bool IsInScopeAt(Fact other) =>
        other.Step.Span.Start >= Step.Span.End && Step.Parent!.Span.Contains(other.Step.Span);
}
