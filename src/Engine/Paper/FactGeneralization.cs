using LeanPolish.Core;
using LeanPolish.Replay;

namespace LeanPolish.Engine;

/// <summary>Merges near-duplicate facts into one local lemma whose parameters are where they differ.</summary>
internal sealed class FactGeneralization(List<Detection> detections) : IEditFamily
{
    private const int MostFacts = 100;
    private const int MostHoles = 10;
    private const int MostParameters = 8;

    public async Task<IEnumerable<Opportunity>> FindAsync(Workbench bench)
    {
        var found = new List<Opportunity>();
        foreach (var proof in bench.Proofs)
        {
            var facts = Fact.In(proof)
                .Where(fact => fact is { HasBinders: false, Type: not null } && fact.IsUsed())
                .Take(MostFacts);
            var names = Enumerable
                .Range(1, int.MaxValue)
                .Select(number => $"la{number}")
                .Where(name => !Identifiers.Occurs(bench.Text.Slice(proof.Span), name));
            var lemmas = 0;
            foreach (var bucket in facts.GroupBy(fact => Signature(bench.Text, fact)).Select(bucket => bucket.ToList()))
            {
                while (bucket.Count > 1)
                {
                    var members = await GroupAsync(bench, bucket);
                    bucket.RemoveAll(members.Contains);
                    if (
                        members.Count > 1
                        && await GeneralizeAsync(bench, members) is { } general
                        && Consider(bench, members, general, names.ElementAt(lemmas)) is { } opportunity
                    )
                    {
                        found.Add(opportunity);
                        lemmas++;
                    }
                }
            }
        }

        return found;
    }

    /// <summary>Instances of one lemma are about as long as each other and start alike.</summary>
    private static (string, int) Signature(SourceText text, Fact fact) =>
        Identifiers.Flatten(text.Slice(fact.Value.Span)) is var proof && fact.Value.IsBy
            ? (Identifiers.Head(proof[2..].Trim()), Tokens.Count(proof))
            : (Identifiers.Head(proof), Tokens.Count(proof));

    private static Task<Generalization?> GeneralizeAsync(Workbench bench, IEnumerable<Fact> facts) =>
        bench.Document.GeneralizeAsync(facts.Select(fact => fact.Run.Id), MostHoles, bench.Cancel);

    /// <summary>The earliest fact, and those in its scope that anti-unify with it in the same way.</summary>
    private static async Task<List<Fact>> GroupAsync(Workbench bench, List<Fact> bucket)
    {
        var first = bucket[0];
        var matches = new List<(Fact Fact, Generalization General)>();
        foreach (
            var other in bucket.Where(other =>
                other.Step.Span.Start >= first.Step.Span.End && first.Step.Parent!.Span.Contains(other.Step.Span)
            )
        )
        {
            if (
                await GeneralizeAsync(bench, [first, other]) is { Holes.Count: > 0 } general
                && !Identifiers.IsAtomic(general.Statement)
            )
            {
                matches.Add((other, general));
            }
        }

        return
        [
            first,
            .. matches.GroupBy(match => match.General.Statement, match => match.Fact).MaxBy(group => group.Count())
                ?? Enumerable.Empty<Fact>(),
        ];
    }

    private static Proposal Merge(
        SourceText text,
        List<Fact> members,
        Generalization general,
        string name,
        string proof,
        string flavour
    )
    {
        var line = text.LineAt(members[0].Step.Span.Start).Start;
        var binders = string.Join(' ', general.Holes.Select(hole => $"({hole.Name} : {hole.Type})"));
        var lemma =
            $"{text.Slice(new(line, members[0].Step.Span.Start))}have {name} {binders} : {general.Statement} := {proof}{text.NewLine}";
        var kind = flavour == "text" ? "L2_antiun_text_lemma" : "L2_antiun_lemma";
        var calls = members.Select(
            (member, index) =>
                new Change(
                    new(
                        member.Value.Span,
                        string.Join(
                            ' ',
                            general.Holes.Select(hole => Identifiers.AsArgument(hole.Values[index])).Prepend(name)
                        )
                    ),
                    RowTypes.L2Replacement,
                    kind
                )
        );
        return new(
            "fact_generalization",
            [new(new(new(line, line), lemma), RowTypes.L2Replacement, kind + "_def"), .. calls],
            $"L2_arity{general.Holes.Count}_{flavour}"
        )
        {
            Needs = [.. members[0].Run.Summary.Uses],
        };
    }

    private Opportunity? Consider(Workbench bench, List<Fact> members, Generalization general, string name)
    {
        // The first member's own words are usually far shorter than the printed term.
        var worded = general
            .Holes.OrderByDescending(hole => hole.Values[0].Length)
            .Aggregate(bench.Text.Slice(members[0].Value.Span), (proof, hole) =>
                Identifiers.Replace(proof, hole.Values[0], hole.Name)
            );
        var merges = new[] { worded, general.Proof }
            .OfType<string>()
            .Select(proof => Merge(bench.Text, members, general, name, proof, general.Proof is null ? "text" : "lemma"))
            .Where(merge => merge.BytesSaved > 0)
            .OrderByDescending(merge => merge.BytesSaved)
            .ToList();
        var veto =
            general.Holes.Count > MostParameters ? "too_many_parameters"
            : Removal.OwnLines(members[0].Step.Span, bench.Text) is null ? "shares_its_line"
            : merges is [] ? "no_savings"
            : general.Proof is not null && general.FreeAfter >= general.FreeBefore && !bench.Options.NoG3
                ? $"{Detection.DependencyVeto}_{general.FreeAfter}ge{general.FreeBefore}"
            : null;
        detections.Add(new(members, general.Statement, general.Holes.Count, veto ?? "proposed"));
        return veto is not null ? null : new(members[0].Value.Span, merges[0].BytesSaved, async () =>
            {
                foreach (var merge in merges)
                {
                    if ((await bench.CheckAsync(bench.Text.Splice(merge.Edits), whole: false)).Holds)
                    {
                        return merge;
                    }
                }

                return null;
            });
    }
}
