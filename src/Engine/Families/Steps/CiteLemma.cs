using System.Text.RegularExpressions;

namespace LeanPolish.Engine;

/// <summary>Turns a fact whose proof only repackages one lemma into <c>have h := lemma</c>.</summary>
internal sealed partial class CiteLemma() : SweepFamily("cite_lemma")
{
    public override double TestsForEdit => 8;

    public override async Task VisitAsync(SyntaxNode node, SweepContext context)
    {
        var draft = context.Draft;
        if (Fact.Of(node) is not { Type.Parent: { } typed } fact || !draft.IsUntouched(typed.Span))
        {
            return;
        }

        var steps = draft.StepsOf(fact).ConvertAll(draft.FlatTextOf);
        var citations = steps.Select(step => Citation().Match(step)).Where(match => match.Success).ToList();
        if (steps.Count > Tuning.Edits.MostStepsAroundLemma || citations is not [var citation])
        {
            return;
        }

        string[] variables = Identifiers.Head(steps[0]) == "intro" ? steps[0].Split(' ')[1..] : [];
        var call = citation.Groups["term"].Value.Split(' ');
        var lemma = string.Join(' ', call.Reverse().SkipWhile(variables.Contains).Reverse());
        if (lemma != "" && !variables.Any(variable => Identifiers.Occurs(lemma, variable)))
        {
            await context.OfferAsync(new Edit(draft.Across(typed, fact.Value), $":= {lemma}"));
        }
    }

    [GeneratedRegex(
        @"\A((exact(_mod_cast)?|apply|have( \S+)? :=|simpa .*using) (?<term>[^;]+)|n?linarith \[(?<term>[^,;]+)\])\z"
    )]
    private static partial Regex Citation();
}
