using System.Text;
using System.Text.RegularExpressions;
using LeanPolish.Core;

namespace LeanPolish.Replay;

/// <summary>What a proof must prove: a theorem of a trusted text, with all that stands before it there.</summary>
/// <param name="theorem">The theorem, whose source is that text.</param>
/// <param name="earlier">The declarations before it.</param>
/// <param name="origin">Its file and line, for messages.</param>
internal sealed partial class Statement(SourceCommand theorem, IReadOnlyList<SourceCommand> earlier, string origin)
{
    private const string Example = "_example";

    public string Name => NameOf(theorem);

    public string Origin => origin;

    /// <summary>Equal for statements that are written alike.</summary>
    public string Key => GoalHash.Of(theorem.Statement);

    /// <summary>The text up to the theorem, which ends in <c>sorry</c>.</summary>
    public string Text => field ??= Spell();

    /// <summary>The statements of a text: its theorems, and definitions that are left to be filled in.</summary>
    public static IEnumerable<Statement> AllIn(string text, string origin)
    {
        var outline = LeanOutline.Of(text);
        return outline.Problems.Select(problem => new Statement(
            problem,
            [.. outline.Declarations.TakeWhile(other => other != problem)],
            origin
        ));
    }

    /// <summary>The declarations that a proof must have as they are.</summary>
    /// <param name="stated">What Lean made of <see cref="Text"/>.</param>
    /// <param name="proved">What Lean made of the proof, under the same imports.</param>
    public IEnumerable<Declared> Required(IReadOnlyList<Declared> stated, IReadOnlyList<Declared> proved)
    {
        // A proof may leave out a definition that the theorem does not use. If it is used, the theorem's shape names it.
        var present = proved.Select(declared => declared.Name).ToHashSet();
        return stated
            .SkipLast(1)
            .Where(declared => declared.Name != Example && present.Contains(declared.Name) && !IsLeftToProof(declared))
            .Concat(stated.TakeLast(1));
    }

    public static string NameOf(SourceCommand theorem) => theorem.Name == "" ? Example : theorem.Name;

    public static bool IsNamed(Declared declared, string name) =>
        declared.Name == name || declared.Name.EndsWith($".{name}", StringComparison.Ordinal);

    /// <summary>PutnamBench gives the value of an open <c>_solution</c> in the comment after it.</summary>
    private static string? AnswerOf(SourceCommand definition)
    {
        var comment = CommentAfter().Match(definition.Source, definition.End);
        var isAnswer = definition.IsOpen && definition.Name.EndsWith("_solution", StringComparison.Ordinal);
        return isAnswer && comment.Success ? comment.Groups["text"].Value : null;
    }

    [GeneratedRegex(@"\G\s*--(?<text>.+)")]
    private static partial Regex CommentAfter();

    private bool IsLeftToProof(Declared declared) =>
        earlier.Any(other =>
            other is { IsDefinition: true, IsOpen: true } && AnswerOf(other) is null && IsNamed(declared, other.Name)
        );

    private string Spell()
    {
        var (source, text, copied) = (theorem.Source, new StringBuilder(), 0);
        foreach (var other in earlier)
        {
            if (StandInFor(other) is { } standIn)
            {
                text.Append(source[copied..other.Start]).Append(standIn);
                copied = other.End;
            }
        }

        // As a theorem, a definition that asks for data is an error, where its `sorry` would be taken for its value.
        var keyword = theorem.IsTheorem ? theorem.Keyword : "theorem";
        var signature = source[(theorem.Start + theorem.Keyword.Length)..theorem.SignatureEnd];
        return $"{text}{source[copied..theorem.Start]}{keyword}{signature}\n  := sorry\n";
    }

    /// <summary>Other problems of the same file give way, so that they cost no time and their errors do not count here.</summary>
    private string? StandInFor(SourceCommand other)
    {
        if (other.IsTheorem && other.IsOpen && !IsCitedLater(other))
        {
            return $"theorem «problem at {other.Start}» : True := trivial";
        }

        return AnswerOf(other) is { } answer ? $"{other.Statement} := {answer}" : null;
    }

    private bool IsCitedLater(SourceCommand other)
    {
        var later = theorem.Source.AsSpan(other.End..theorem.SignatureEnd);
        return other.Name != "" && Regex.IsMatch(later, $@"\b{Regex.Escape(other.Name)}(?![\w'])");
    }
}
