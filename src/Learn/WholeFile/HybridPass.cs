namespace LeanPolish.Learn;

/// <summary>Steps 3 to 5 of the paper's Algorithm 2.</summary>
internal sealed class HybridPass(
    string file,
    SourceText text,
    Model model,
    ProposalJudge judge,
    WholeFileOptions options
)
{
    public async Task<PassResult> RunAsync(List<TacticSite> sites, CancellationToken cancel)
    {
        var questions = sites.ConvertAll(site => new Question(site.Prompt, $"{file}:{site.Span}"));
        var answers = await model.AnswerAsync(questions, cancel);

        // The shortest comes first, so the first to pass has the maximum saving.
        var verified = await judge.FirstAdmittedAsync(sites.Zip(answers, Proposals), options.Replay.Mode, cancel);
        return await Composition.ApplyAsync(text, verified, judge, cancel);
    }

    private IEnumerable<NeuralEdit> Proposals(TacticSite site, List<Generation> generations)
    {
        var column = text.ColumnOf(site.Span.Start);
        return from replacement in generations
                .Select(generation => Answers.Replacement(generation, site.Original))
                .OfType<string>()
                .Distinct()
            let saved = Tokens.Count(site.Original) - Tokens.Count(replacement)
            let allowed = SpecificityFilter.Allows(site.Original, replacement, column)
            let span = site.EditOf(replacement, text).Span
            let type = replacement == "" ? RowTypes.DeadCodeRemoval : RowTypes.TacticReplacement
            where saved > 0 && (allowed || !options.KeepSpecific)
            orderby saved descending, replacement.Length
            select new NeuralEdit(
                span.Start,
                span.End,
                text.Slice(span),
                replacement,
                saved,
                allowed,
                new(site.Prompt, Prompts.Answer(replacement), file, type)
            );
    }
}
