using System.Text.RegularExpressions;

namespace LeanPolish.Engine;

/// <summary>Another text for a failing step; an empty one drops it.</summary>
/// <param name="Text">The text.</param>
/// <param name="Kind">What kind of <see cref="Mend"/> it is.</param>
/// <param name="IsSure">Whether the error calls for it, so that it is made even if the next step fails.</param>
internal sealed record Variant(string Text, string Kind, bool IsSure = false)
{
    /// <summary>The names that it changes, which the rest of the block will need changed too.</summary>
    public IReadOnlyList<Renaming> Renamings { get; init; } = [];

    public Variant With(Renaming renaming) =>
        new(renaming.In(Text), Mend.Renamed, IsSure: true) { Renamings = [.. Renamings, renaming] };
}

/// <summary>The small changes of a failing step that keep the author's argument.</summary>
internal sealed partial class StepVariants(Fault fault, SourceText text)
{
    private readonly SyntaxNode tactic = fault.Tactic;

    public Variant AsItIs => new(text.Slice(fault.Step.Span), "");

    private bool HadNothingToDo => NothingToDo().IsMatch(fault.Error.Message);

    public IEnumerable<Variant> All() => [.. WithoutFailingHints(), .. WithoutTactic(), .. WithLooserMatch()];

    [GeneratedRegex(@"no goals|made no progress", RegexOptions.IgnoreCase)]
    private static partial Regex NothingToDo();

    [GeneratedRegex(@"\A(exact|apply|simpa using) (?<term>.+)")]
    private static partial Regex Citation();

    private string StepWith(ByteSpan span, string replacement) =>
        text.Slice(fault.Step.Span with { End = span.Start })
        + replacement
        + text.Slice(fault.Step.Span with { Start = span.End });

    /// <summary>A lemma that is gone may not be needed, and a rewrite may have been made already.</summary>
    private IEnumerable<Variant> WithoutFailingHints()
    {
        var hints = HintList.Of(tactic, text);
        var kept = hints.FindAll(hint => !Fault.Holds(hint, fault.Error.Offset));
        if (kept.Count == hints.Count)
        {
            return [];
        }

        var list = new ByteSpan(hints[0].Span.Start, hints[^1].Span.End);
        var step = StepWith(list, string.Join(", ", kept.Select(hint => text.Slice(hint.Span))));
        var withoutEmptyList = Regex.Replace(step, @"(?<=\b(simp|simp_all|norm_num|field_simp|n?linarith)) \[\]", "");
        return step.Contains("rw []", StringComparison.Ordinal) ? [] : [new(withoutEmptyList, Mend.Dropped)];
    }

    private IEnumerable<Variant> WithoutTactic()
    {
        var isProbe = text.Slice(tactic.Span) == Mend.Probe;
        if (tactic == fault.Step)
        {
            return [new("", Mend.Dropped, HadNothingToDo || isProbe)];
        }

        var span = Removal.Of(tactic, new(text));
        var removed = span is { } inside && fault.Step.Span.Contains(inside) ? StepWith(inside, "") : null;

        // Of the goals that a chain passes on, only some may be past the need for this tactic.
        var tried = StepWith(tactic.Span, $"(try {text.Flat(tactic)})");
        string?[] steps = [removed, isProbe || tactic.HoldsSequence ? null : tried];
        return steps.OfType<string>().Select(step => new Variant(step, Mend.Dropped, HadNothingToDo || isProbe));
    }

    /// <summary>A lemma's statement, or the goal's normal form, may have changed a little.</summary>
    private IEnumerable<Variant> WithLooserMatch()
    {
        var term = Citation().Match(text.Flat(tactic)).Groups["term"];
        string[] tactics = term.Success
            ? [$"simpa using {term}", $"exact_mod_cast {term}", $"linarith [{term}]", $"exact ({term}).symm"]
            : [];
        return tactics.Select(looser => new Variant(StepWith(tactic.Span, looser), Mend.Adjusted));
    }
}
