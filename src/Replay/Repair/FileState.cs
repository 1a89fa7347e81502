namespace LeanPolish.Replay;

/// <summary>What Lean made of every command of a text.</summary>
/// <param name="Text">The text.</param>
/// <param name="Masked">The text as Lean got it, without what hangs.</param>
/// <param name="Result">The check of all its commands.</param>
internal sealed record FileState(SourceText Text, SourceText Masked, CheckResult Result)
{
    private readonly Lazy<IReadOnlyList<WrittenDeclaration>> written = new(() => WrittenDeclaration.AllIn(Text));

    public IReadOnlyList<WrittenDeclaration> Written => written.Value;

    public CommandCost CommandOf(WrittenDeclaration declaration) =>
        Result.Commands.LastOrDefault(command => command.Start <= declaration.Span.Start) ?? new(0, 0, 0);

    public IReadOnlyList<Declared> DeclaredBy(WrittenDeclaration declaration)
    {
        var start = CommandOf(declaration).Start;
        return [.. Result.After.Where(declared => declared.Command == start)];
    }

    /// <summary>Its errors in the order of the text, known or new.</summary>
    public IReadOnlyList<Problem> ErrorsOf(WrittenDeclaration declaration)
    {
        var start = CommandOf(declaration).Start;
        var errors = Result.Errors.Concat(Result.KnownErrors).Where(error => error.Command == start);
        return [.. errors.OrderBy(error => error.Offset)];
    }

    public bool Hangs(WrittenDeclaration declaration)
    {
        var (start, end) = declaration.Span;
        return !Text.Bytes[start..end].SequenceEqual(Masked.Bytes[start..end]);
    }

    public bool Fails(WrittenDeclaration declaration) => Hangs(declaration) || ErrorsOf(declaration) is not [];

    /// <summary>The check of another text, of which Lean elaborated only the commands from the first changed one.</summary>
    internal CheckResult ContinuedBy(CheckResult later)
    {
        var from = later.Commands is [var first, ..] ? first.Start : int.MaxValue;
        return new(
            [.. Result.Errors.Where(error => error.Command < from), .. later.Errors],
            [],
            [.. Result.After.Where(declared => declared.Command < from), .. later.After],
            [.. Result.Commands.Where(command => command.Start < from), .. later.Commands]
        )
        {
            KnownErrors = [.. Result.KnownErrors.Where(error => error.Command < from), .. later.KnownErrors],
        };
    }
}
