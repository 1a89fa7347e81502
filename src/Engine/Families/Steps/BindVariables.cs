using System.Text.RegularExpressions;

namespace LeanPolish.Engine;

/// <summary>Turns <c>have h : ∀ n, P := by intro n; steps</c> into <c>have h n : P := by steps</c>.</summary>
internal sealed partial class BindVariables() : SweepFamily("bind_variables")
{
    public override bool HasFreeEdits => true;

    public override async Task VisitAsync(SyntaxNode node, SweepContext context)
    {
        var draft = context.Draft;
        var fact = Fact.Of(node);
        if (fact is not { HasBinders: false, Tactics: not null, Type: { Name: "forall", Children.Count: > 0 } })
        {
            return;
        }

        var steps = draft.StepsOf(fact);
        var claim = fact.Type.Children[^1];
        var isIntact = draft.IsLive(fact.Type) && !draft.IsReplaced(fact.Type.Span);
        var bound = Quantifier().Match(isIntact ? draft.Text.Slice(draft.UpTo(fact.Type, claim)) : "");
        if (steps.Count < 2 || !bound.Success)
        {
            return;
        }

        var names = bound.Groups["name"].Captures.Select(name => name.Value).ToArray();
        if (WithoutNames(steps[0], names, draft) is not { } shorterIntro)
        {
            return;
        }

        Edit[] With(string binders)
        {
            var isNamed = fact.Label is not null && draft.IsLive(fact.Label);
            var name = isNamed || !binders.StartsWith('(') ? $" {fact.Local.Name}" : "";
            return [new Edit(draft.UpTo(node, claim), $"have{name} {binders} : "), shorterIntro];
        }

        var written = bound.Groups["binders"].Value;
        var untyped = string.Join(' ', names);
        var inferred = written != untyped && await context.OfferPartsAsync(With(untyped));
        if (!inferred)
        {
            var typed = bound.Groups["type"].Success ? $"({written})" : written;
            await context.OfferPartsAsync(With(typed), known: context.MayTrust(node));
        }
    }

    /// <summary>
    /// Takes its first names from an <c>intro</c>. Null if the step does not start by introducing these.
    /// </summary>
    private static Edit? WithoutNames(SyntaxNode step, string[] names, Draft draft)
    {
        var words = draft.TextOf(step).Split(' ');
        var introducesThem = words[0] == "intro" && words.Skip(1).Take(names.Length).SequenceEqual(names);
        if (!introducesThem || Removal.Tidy(step, draft) is not { } removal)
        {
            return null;
        }

        var others = words[(names.Length + 1)..];
        return others is [] ? new Edit(removal, "") : new Edit(draft.Now(step), $"intro {string.Join(' ', others)}");
    }

    /// <summary>Names with at most one type, or groups of them in parentheses.</summary>
    [GeneratedRegex(
        @"\A∀ (?<binders>((?<name>(?>[\w'₀-₉]+)) ?)+(?<type>: [^,]+)?"
            + @"|(\(((?<name>(?>[\w'₀-₉]+)) )+: [^(),]+\) ?)+),\s*\z"
    )]
    private static partial Regex Quantifier();
}
