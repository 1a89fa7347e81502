namespace LeanPolish.Core.Tests;

/// <summary>The one reader of Lean's commands.</summary>
public sealed class OutlineSpecs
{
    [Theory]
    [InlineData("open Nat variable (h : False) include h theorem t : p := h.elim", "open|variable|include|theorem")]
    [InlineData("set_option maxHeartbeats 1 axiom a : False", "set_option|axiom")]
    [InlineData("macro \"go\" : command => `(def f := 1\ndef g := 2)\ngo\ndef f := 3", "macro|go|def")]
    [InlineData("variable (n : Nat)\nsnip begin\nproblem p : n = n := rfl", "variable|snip|problem")]
    [InlineData(
        "theorem t : p := by\nintro x\nsimp\nring\ntheorem u :\nfoo x := by\n  open Nat in simp",
        "theorem|theorem"
    )]
    [InlineData(
        "structure S where\n  /-- a -/\n  private x : Nat\nderiving Repr\nderiving instance BEq for S",
        "structure|deriving"
    )]
    [InlineData("def f (n : Nat) : Nat := f n\ntermination_by n\nalias g := f", "def|alias")]
    [InlineData("def q := ('\"', r#\"\" def\"#, `def)\nattribute [local instance] q", "def|attribute")]
    [InlineData("def page := <p> a theorem in here </p>\ntheorem inner : p := h", "def|theorem")]
    public void Commands_are_found_wherever_they_stand(string text, string keywords) =>
        Assert.Equal(keywords.Split('|'), LeanOutline.Of(text).Commands.Select(command => command.Keyword));

    [Fact]
    public void A_command_keeps_its_modifiers_and_knows_its_namespace()
    {
        const string Definition = "/-- doc -/\n@[simp, foo [a]] private partial def B.f.{u} := 1";

        var commands = LeanOutline
            .Of($"namespace A\nnamespace C\n-- x\n{Definition}\nend A.C\ndef g := 2")
            .Declarations;

        Assert.Equal(Definition, commands[0].Text);
        Assert.Equal(["A.C.B.f", "g"], commands.Select(command => command.Qualified(command.Name)));
    }

    [Fact]
    public void A_comment_does_not_start_inside_a_string() =>
        Assert.Equal("\"--\"        x", Comments.Blank("\"--\" /- a-/ x"));

    [Theory]
    [InlineData("partial def g (n : Nat) : Nat := g n\ndef k := 7\n", "")]
    [InlineData("determine answer : Nat := 7\n", "")]
    [InlineData("def k := 7\n", "Here is the proof.\n")]
    [InlineData("def k := 7\n", "now we prove it:\n")]
    [InlineData("instance : Add Nat := ⟨Nat.mul⟩\n", "Given ")]
    [InlineData("", "Prove: ")]
    public void A_cell_loses_its_prose_and_nothing_else(string context, string prose)
    {
        using var scratch = new Scratch();
        var lean = $"{context}theorem t : 1 = 1 := rfl";
        Json.WriteLines(scratch.PathOf("a.jsonl"), [new { Code = prose + lean }]);

        var row = TheoremFile.Find(scratch.PathOf("a.jsonl"))[0].Rows().Single();

        Assert.Equal(lean, row.Proofs[0].Text);
    }
}
