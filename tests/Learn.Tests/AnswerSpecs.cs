namespace LeanPolish.Learn.Tests;

public sealed class AnswerSpecs
{
    [Theory]
    [InlineData(" omega\n", false, "omega")]
    [InlineData("<DELETE> it is unused", false, "")]
    [InlineData("", false, "")]
    [InlineData("ring\n\nThis works.", false, "ring\n\nThis works.")]
    [InlineData("ring\n\nThis works.", true, "ring")]
    [InlineData("<think>try `simp`</think>\n```lean4\n[REPLACEMENT]\nring\n```\nDone.", true, "ring")]
    [InlineData("```\n<DELETE>\n```", true, "")]
    [InlineData("omega\n[GOAL]\n⊢ True", true, "omega")]
    [InlineData("omega<|im_end|>", true, "omega")]
    public void Outputs_are_post_processed_as_the_authors_did(string text, bool conversational, string expected) =>
        Assert.Equal(
            expected,
            Answers.Replacement(new(text, Finish.Stop) { Conversational = conversational }, "simp [h]")
        );

    [Fact]
    public void An_answer_at_a_deletion_site_keeps_its_line() =>
        Assert.Equal(
            "    have := h\n",
            Answers.Replacement(new("have := h", Finish.Stop) { Conversational = true }, "    have k : p := h\n")
        );

    [Theory]
    [InlineData("")]
    [InlineData("<think>The goal is")]
    public void A_reply_cut_off_before_its_answer_deletes_nothing(string text) =>
        Assert.Null(Answers.Replacement(new(text, Finish.Length) { Conversational = true }, "simp"));

    [Theory]
    [InlineData("```lean4\nfirst\n```\nBetter:\n```lean\nsecond\n```", "second\n")]
    [InlineData("```lean4\ncut off", null)]
    public void A_rewrite_is_the_last_closed_block(string text, string? expected) =>
        Assert.Equal(expected, Answers.WholeProof(new(text, Finish.Stop)));

    [Fact]
    public async Task Halving_drops_only_the_later_of_two_edits_that_conflict()
    {
        var kept = await Composition.ReduceAsync<int>([1, 2, 3, 4, 5], edits =>
            Task.FromResult(!(edits.Contains(2) && edits.Contains(4)))
        );

        Assert.Equal([1, 2, 3, 5], kept);
    }

    [Fact]
    public void Demonstrations_alternate_and_avoid_the_files_that_are_asked()
    {
        using var scratch = new Scratch();
        static string Row(string file, int at, string replacement) =>
            $$"""{"type":"tactic_replacement","file":"{{file}}","start_byte":{{at}},"end_byte":99,"original":"simp [{{file}}{{at}}]","replacement":"{{replacement}}"}""";
        var sites = TeacherSite.Read(
            [scratch.Write("sites.jsonl", Row("Asked", 0, "rfl"))],
            new Dictionary<string, int>()
        );
        var rows = Enumerable.Range(0, 20).Select(at => Row(at < 4 ? "Train" : "Asked", at, at % 2 == 0 ? "ring" : ""));

        var shown = Demonstrations.Choose(scratch.Write("train.jsonl", string.Join('\n', rows)), sites);

        Assert.Equal(["ring", "<DELETE>", "ring", "<DELETE>"], shown.Select(example => example.Answer));
        Assert.All(shown, example => Assert.Contains("Train", example.Prompt));
    }
}
