namespace LeanPolish.Engine;

/// <summary>What the first check of a file says of each command: its name, and whether it may be edited.</summary>
internal sealed class FileSurvey
{
    private readonly SourceText source;
    private readonly SourceText masked;
    private readonly CheckResult opened;
    private readonly ILookup<int, Declared> declarations;
    private readonly HashSet<string> unfolded;
    private readonly Dictionary<int, LeftDeclaration> left = [];

    /// <param name="source">The input.</param>
    /// <param name="masked">The input as Lean got it, without what hangs.</param>
    /// <param name="opened">Lean's check of that.</param>
    public FileSurvey(SourceText source, SourceText masked, CheckResult opened)
    {
        this.source = source;
        this.masked = masked;
        this.opened = opened;
        declarations = opened.After.ToLookup(declared => declared.Command);
        unfolded = [.. opened.After.SelectMany(declared => declared.Unfolds)];

        for (var command = 0; command < opened.Commands.Count; command++)
        {
            var reason = ReasonToLeave(command);
            if (reason is not null)
            {
                left[command] = reason;
            }
        }
    }

    public IReadOnlyList<LeftDeclaration> Left => [.. left.OrderBy(entry => entry.Key).Select(entry => entry.Value)];

    /// <summary>Whether anything in the file has an error, hangs or rests on <c>sorry</c>.</summary>
    public bool IsIncomplete =>
        opened.KnownErrors.Count > 0
        || masked.Hash != source.Hash
        || opened.After.Any(declared => declared.Axioms.Contains(Judge.SorryAxiom));

    /// <summary>The texts of the commands with errors, as Lean got them.</summary>
    public IReadOnlyList<string> BrokenTexts =>
        [
            .. opened
                .Commands.Where(command => opened.KnownErrors.Any(error => error.Command == command.Start))
                .Select(command => masked.Slice(new(command.Start, command.Stop))),
        ];

    /// <summary>The texts of the commands that are to stay because an earlier version of the file has them.</summary>
    public IReadOnlySet<string>? Unchanged { get; init; }

    public bool MayEdit(int command) => !left.ContainsKey(command) && !IsUnchanged(command);

    /// <summary>Whether the user asked that a command stay as it is.</summary>
    public bool IsSetAside(int command) =>
        left.GetValueOrDefault(command)?.Cause == LeftCause.Marked || IsUnchanged(command);

    /// <summary>Whether a command rests on <c>sorry</c> or on an axiom beyond the standard ones.</summary>
    public bool Assumes(int command) => DeclaredBy(command).Any(declared => declared.Axioms.Count > 0);

    public string NameOf(int command)
    {
        var first = DeclaredBy(command).FirstOrDefault();
        return first is null ? "a command" : Judge.NameOf(first.Name);
    }

    /// <summary>Nothing for a command that an edit added.</summary>
    public IEnumerable<Declared> DeclaredBy(int command) =>
        command < opened.Commands.Count ? declarations[opened.Commands[command].Start] : [];

    private ByteSpan SpanOf(int command) => new(opened.Commands[command].Start, opened.Commands[command].Stop);

    private bool IsUnchanged(int command) =>
        Unchanged is not null
        && command < opened.Commands.Count
        && Unchanged.IsSupersetOf(GitVersion.CommandsIn(source.Slice(SpanOf(command))));

    private LeftDeclaration? ReasonToLeave(int command)
    {
        var span = SpanOf(command);
        LeftDeclaration Because(LeftCause cause, string detail) =>
            new(NameOf(command), source.LineOf(span.Start), cause, Judge.Abridge(detail));

        if (KeepMark.IsAbove(span, source))
        {
            return Because(LeftCause.Marked, "a comment asks to keep it");
        }

        if (!source.Bytes[span.Start..span.End].SequenceEqual(masked.Bytes[span.Start..span.End]))
        {
            return Because(LeftCause.Hangs, "Lean did not get through it");
        }

        var error = opened.KnownErrors.FirstOrDefault(error => error.Command == span.Start);
        if (error is not null)
        {
            return Because(LeftCause.DoesNotCompile, Judge.Describe(error, source));
        }

        if (DeclaredBy(command).Any(declared => declared.Sorries.Contains(declared.Name)))
        {
            return Because(LeftCause.HoldsSorry, "it has a sorry of its own");
        }

        return DeclaredBy(command).Any(declared => unfolded.Contains(declared.Name))
            ? Because(LeftCause.Evaluated, "evaluating a definition may unfold a proof in it")
            : null;
    }
}
