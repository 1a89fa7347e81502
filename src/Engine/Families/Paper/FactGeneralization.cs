namespace LeanPolish.Engine;

/// <summary>Merges near-duplicate facts into one local lemma whose parameters are where they differ.</summary>
internal sealed class FactGeneralization() : PaperFamily(SkipFlag.L2)
{
    public override async Task<IEnumerable<Opportunity>> FindAsync(Workbench bench, Findings findings)
    {
        var found = new List<Opportunity>();
        foreach (var proof in bench.Proofs)
        {
            found.AddRange(await FindInAsync(bench, findings, proof));
        }

        return found;
    }

    private static async Task<List<Opportunity>> FindInAsync(Workbench bench, Findings findings, SyntaxNode proof)
    {
        var facts = Fact.In(proof).Where(fact => fact.IsPlainAndUsed()).Take(Tuning.Paper.MostFacts);
        var found = new List<Opportunity>();
        foreach (var similar in facts.GroupBy(fact => Signature(bench.Text, fact)))
        {
            var bucket = similar.ToList();
            while (bucket.Count > 1)
            {
                var members = await GroupAsync(bench, bucket);
                bucket.RemoveAll(members.Contains);

                var general = members.Count > 1 ? await GeneralizeAsync(bench, members) : null;
                if (general is null)
                {
                    continue;
                }

                var name = Identifiers.Unused("la", bench.Text.Slice(proof.Span)).ElementAt(found.Count);
                var opportunity = Consider(bench, findings, new LocalLemma(bench.Text, name, members, general));
                if (opportunity is not null)
                {
                    found.Add(opportunity);
                }
            }
        }

        return found;
    }

    /// <summary>Instances of one lemma are about as long as each other and start alike.</summary>
    private static (string Head, int Tokens) Signature(SourceText text, Fact fact)
    {
        var proof = text.Flat(fact.Value);
        var withoutBy = fact.Value.IsBy ? proof["by".Length..].Trim() : proof;
        return (Identifiers.Head(withoutBy), Tokens.Count(proof));
    }

    /// <summary>Facts that hang or kill the worker have no generalization, and cost nothing else.</summary>
    private static async Task<Generalization?> GeneralizeAsync(Workbench bench, IEnumerable<Fact> facts)
    {
        try
        {
            return await bench.Document.GeneralizeAsync(
                facts.Select(fact => fact.Run.Id),
                Tuning.Paper.MostHoles,
                bench.Cancel
            );
        }
        catch (WorkerLostException)
        {
            bench.Cancel.ThrowIfCancellationRequested();
            return null;
        }
    }

    /// <summary>The earliest fact, and those in its scope that anti-unify with it in the same way.</summary>
    private static async Task<List<Fact>> GroupAsync(Workbench bench, List<Fact> bucket)
    {
        var first = bucket[0];
        var matches = new List<(Fact Fact, string Statement)>();
        foreach (var other in bucket.Where(first.IsInScopeAt))
        {
            var general = await GeneralizeAsync(bench, [first, other]);
            if (general is { Holes.Count: > 0 } && !Identifiers.IsAtomic(general.Statement))
            {
                matches.Add((other, general.Statement));
            }
        }

        var largest = matches.GroupBy(match => match.Statement, match => match.Fact).MaxBy(group => group.Count());
        return largest is null ? [first] : [first, .. largest];
    }

    private static Opportunity? Consider(Workbench bench, Findings findings, LocalLemma lemma)
    {
        var general = lemma.General;
        var merges = lemma.Merges();
        var veto = Veto(bench, lemma, saves: merges.Count > 0);
        findings.Detections.Add(
            new Detection(lemma.Members, general.Statement, general.Holes.Count, veto ?? "proposed")
        );
        if (veto is not null)
        {
            return null;
        }

        Task<Proposal?> ProposeAsync() => merges.FirstAsync(merge => IfItHoldsAsync(bench, merge));
        return new Opportunity(lemma.First.Value.Span, merges[0].BytesSaved, ProposeAsync);
    }

    /// <summary>Why the lemma is not offered, as its detection records it.</summary>
    private static string? Veto(Workbench bench, LocalLemma lemma, bool saves)
    {
        var general = lemma.General;
        if (general.Holes.Count > Tuning.Paper.MostParameters)
        {
            return "too_many_parameters";
        }

        if (Removal.OwnLines(lemma.First.Step.Span, bench.Text) is null)
        {
            return "shares_its_line";
        }

        if (!saves)
        {
            return "no_savings";
        }

        var keepsDependencies = general.Proof is not null && general.FreeAfter >= general.FreeBefore;
        return keepsDependencies && !bench.Options.NoG3
            ? $"{Detection.DependencyVeto}_{general.FreeAfter}ge{general.FreeBefore}"
            : null;
    }

    private static async Task<Proposal?> IfItHoldsAsync(Workbench bench, Proposal merge)
    {
        var check = await bench.CheckAsync(bench.Text.Splice(merge.Edits), whole: false);
        return check.Holds ? merge : null;
    }
}
