namespace LeanPolish.Engine.Tests;

/// <summary>What a sweep knows when it is repeated after the file's check has failed.</summary>
public sealed class RetrySpecs
{
    [Fact]
    public void An_error_in_rewritten_text_is_traced_to_the_step_that_had_its_line()
    {
        const string Sequence = "tacticSeq1Indented";
        var text = SourceText.From(":= by\n  · simp\n    omega\n");
        OutlineNode[] nodes =
        [
            new("declValSimple", 0, 25, 0),
            new(Sequence, 8, 25, 0),
            new("cdot", 8, 25, 1),
            new(Sequence, 11, 25, 2),
            new("simp", 11, 15, 3),
            new("omega", 20, 25, 3),
        ];
        var bullet = SyntaxNode.ProofsIn(new(nodes, []))[0].Children[0].Children[0];
        var draft = new Draft(text);
        var moved = new MovedSteps();
        Edit[] flattening = [new(bullet.Span, "simp\n  omega")];

        moved.Note(draft, bullet, flattening);
        draft.Apply(flattening, block: null);

        var error = draft.Text.Text.IndexOf("omega", StringComparison.Ordinal);
        Assert.Equal("omega", Assert.Single(moved.At(draft, error)).Kind);
    }

    [Theory]
    [InlineData("have : 0 < x := by positivity\n    ", true)]
    [InlineData("have h : 0 < y := by positivity\n  ", false)]
    public void A_needed_fact_is_known_again_with_another_name_and_proof(string deleted, bool isNeeded)
    {
        var needed = new NeededSteps();

        needed.Add(["have h : 0 < x := by\n    exact x.pos\n  "]);

        Assert.Equal(isNeeded, needed.Contains(deleted));
    }
}
