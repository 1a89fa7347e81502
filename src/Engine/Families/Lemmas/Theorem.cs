namespace LeanPolish.Engine;

/// <summary>A command that declares one theorem and nothing else.</summary>
/// <param name="Proof">What follows its statement.</param>
/// <param name="Declared">What Lean made of it.</param>
internal sealed record Theorem(SyntaxNode Proof, Declared Declared)
{
    public SyntaxNode Command => Proof.Command;

    public string Name => Declared.Name;

    /// <summary>The last component of its name, which every mention of it holds.</summary>
    public string ShortName => Name[(Name.LastIndexOf('.') + 1)..];

    /// <summary>The term after <c>:=</c>, if that is all of its proof.</summary>
    public SyntaxNode? Value => Proof is { Name: "declValSimple", Children: [var value] } ? value : null;

    public bool HasAttributes => Command.Walk().Any(node => node.Name == "attributes");

    /// <summary>What follows the colon.</summary>
    public SyntaxNode Statement => Signature.Children[^1].Children[0];

    /// <summary>The names of the parameters that a call gives by position.</summary>
    public List<SyntaxNode> Parameters =>
        [
            .. Signature
                .Children.Where(binder => binder.Name == "explicitBinder")
                .SelectMany(binder => binder.Children.SkipLast(1)),
        ];

    public SyntaxNode Signature => Proof.Parent!.Children.First(part => part.Name == "declSig");

    /// <summary>Its deletion, with the comments above it and the blank lines below.</summary>
    public Edit Removal(SourceText text)
    {
        var withComment = Command.Span with { End = StepComments.EndBeside(Command.Span.End, text) };
        var lines = Engine.Removal.OwnLines(withComment, text);
        return new(lines is { } own ? Engine.Removal.WithSurroundings(own, text) : Command.Span, "");
    }
}
