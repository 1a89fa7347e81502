namespace LeanPolish.Learn;

/// <summary>Asks for the whole file k times, and keeps the shortest that replay passes.</summary>
internal static class RewritePass
{
    public static async Task<PassResult> RunAsync(
        string file,
        SourceText text,
        Model model,
        ProposalJudge judge,
        CancellationToken cancel
    )
    {
        var (prompt, tokens) = (Prompts.WholeProof(text.Text), Tokens.Count(text.Text));
        var answers = await model.AnswerAsync([new(prompt, file)], cancel);
        var rewrites =
            from rewrite in answers[0].Select(Answers.WholeProof).OfType<string>().Distinct()
            where Tokens.Count(rewrite) < tokens
            orderby Tokens.Count(rewrite), rewrite.Length
            select rewrite;
        foreach (var rewrite in rewrites)
        {
            var edited = SourceText.From(
                LeanText.Normalize(rewrite).Replace("\n", text.NewLine, StringComparison.Ordinal)
            );
            if (await judge.AdmitsAsync(edited, ReplayMode.Fresh, cancel))
            {
                // The filter is a policy on single tactics, and vouches for no whole file.
                var edit = new NeuralEdit(
                    0,
                    text.Length,
                    text.Text,
                    edited.Text,
                    tokens - Tokens.Count(rewrite),
                    PassesFilter: false,
                    new(prompt, Prompts.Fenced(rewrite), file, "whole_proof")
                );
                return new(edited, [edit], 1, [edit]);
            }
        }

        return new(text, [], 0, []);
    }
}
