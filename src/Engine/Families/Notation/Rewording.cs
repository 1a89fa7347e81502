namespace LeanPolish.Engine;

/// <summary>A shorter way to write some of a step.</summary>
/// <param name="Kind">Rewordings of one kind share their success rate.</param>
/// <param name="Parts">Edits of the elaborated text that go together.</param>
internal sealed record Rewording(string Kind, params Edit[] Parts)
{
    /// <summary>Whether it drops only what tells a reader nothing, as a library's reviewer would ask.</summary>
    public bool IsPlain { get; private init; }

    /// <summary>Those that need no goal to fill anything in, and so suit a statement as well as a step.</summary>
    public static IEnumerable<Rewording> OfTermsIn(SyntaxNode node, SourceText text, TermSorts sorts) =>
        [.. Wording.In(node, text), .. Binders.In(node, text, sorts), .. Parentheses.In(node, text)];

    public static Rewording Deleting(string kind, params IEnumerable<ByteSpan> spans) =>
        new(kind, [.. spans.Select(span => new Edit(span, ""))]);

    public Rewording AsPlain() => this with { IsPlain = true };
}
