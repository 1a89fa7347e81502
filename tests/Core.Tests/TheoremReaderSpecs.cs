using System.IO.Compression;
using System.Text.Json.Nodes;

namespace LeanPolish.Core.Tests;

public sealed class TheoremReaderSpecs : IDisposable
{
    private const string Claim = "theorem t (a b : Nat) : a + b = b + a";
    private const string Whole = $"{Claim} := by\n  omega";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(" := by", "\n  omega")]
    [InlineData(" := by\n", "  omega")]
    [InlineData(" := by sorry", "omega")]
    [InlineData(" :=\n  sorry\n", "by\n  omega")]
    [InlineData(" :=", "omega")]
    [InlineData("", ":= by\n  omega")]
    [InlineData(" := by", Whole)]
    [InlineData(" := by\n", "  omega```")]
    public void A_statement_and_its_proof_are_joined_wherever_they_were_cut(string ending, string proof)
    {
        var row = Only(
            new()
            {
                ["header"] = "import Init",
                ["formal_statement"] = Claim + ending,
                ["proof"] = proof,
            }
        );

        Assert.Equal($"import Init\n{Whole}", Assert.Single(row.Proofs).Text);
    }

    [Fact]
    public void A_header_with_definitions_is_not_taken_for_the_proof()
    {
        var table = Table(new JsonObject { ["header"] = "import Lean\ndef two := 2", ["formal_statement"] = Claim });

        Assert.Null(TheoremFile.Find(table)[0].Columns!.Proof);
    }

    [Fact]
    public void A_term_is_not_taken_for_tactics()
    {
        var row = Only(new() { ["statement"] = $"{Claim} := sorry", ["proof"] = "Nat.add_comm a b" });

        Assert.Equal($"{Claim} :=\n  Nat.add_comm a b", row.Proofs[0].Text);
    }

    [Theory]
    [InlineData($"Plan:\n```lean4\n{Claim} := sorry\n```\nProof:\n```lean4\n{Whole}\n```\nDone.")]
    [InlineData($"```lean\n{Whole}\n```\nOr:\n```lean\n{Claim} := by\n  rw [")]
    [InlineData($"```\n{Whole}\n```\n```python\nprint(1)\n```\n```\nno goals\n```")]
    [InlineData($"This theorem is easy.\n{Whole}\n")]
    public void Prose_gives_its_last_complete_block(string answer) =>
        Assert.Equal($"{Whole}\n", Only(new() { ["response"] = answer }).Proofs[0].Text);

    [Fact]
    public void A_fence_in_a_doc_comment_is_left_alone()
    {
        const string Text = $"/-- Use it so:\n```lean\nexample : True := trivial\n```\n-/\n{Whole}";

        Assert.Equal(Text, Only(new() { ["code"] = Text }).Proofs[0].Text);
    }

    [Fact]
    public void A_chat_gives_the_statement_asked_and_the_proof_answered()
    {
        var chat = new JsonArray(
            new JsonObject { ["role"] = "user", ["content"] = $"Go on:\n```lean4\nimport Init\n{Claim} := by\n" },
            new JsonObject { ["role"] = "assistant", ["content"] = $"Here:\n```lean4\n{Whole}\n```" }
        );

        var row = Only(new() { ["messages"] = chat });

        Assert.Equal($"import Init\n{Claim} := by\n", row.Statement);
        Assert.Equal($"import Init\n{Whole}\n", Assert.Single(row.Proofs).Text);
    }

    [Theory]
    [InlineData("a.jsonl", """{"statement": "example : True := by", "proofs": ["simp", null, "trivial"]}""")]
    [InlineData("a.csv", "statement,proofs\nexample : True := by,\"['simp', '', \"\"trivial\"\"]\"")]
    public void A_list_gives_a_proof_for_each_item(string name, string text)
    {
        var row = Assert.Single(Rows(scratch.Write(name, text)));

        Assert.True(row.HasProofList);
        Assert.Equal(
            [
                new("example : True := by\n  simp") { Code = "simp" },
                new("", "the cell `proofs` is empty"),
                new ProofText("example : True := by\n  trivial") { Code = "trivial" },
            ],
            row.Proofs
        );
    }

    [Fact]
    public void The_default_header_goes_only_before_texts_without_imports()
    {
        var table = Table(new() { ["code"] = Whole }, new() { ["code"] = $"import Std\n{Whole}" });

        var texts = Rows(table, new() { Header = "import Init" }).Select(row => row.Proofs[0].Text);

        Assert.Equal([$"import Init\n{Whole}", $"import Std\n{Whole}"], texts);
    }

    [Theory]
    [InlineData("formal_statement", null, "")]
    [InlineData("statement", "theorm t : 1 = 2 := by", "")]
    [InlineData("statement", "Show that sums commute.", null)]
    public void A_statement_that_cannot_be_read_is_told_from_a_table_without_any(
        string column,
        string? cell,
        string? stated
    ) => Assert.Equal(stated, Only(new() { [column] = cell, ["code"] = Whole }).StatedText);

    [Fact]
    public void Columns_are_chosen_by_what_they_hold_unless_named()
    {
        var table = Table(
            new JsonObject
            {
                ["Name"] = "p",
                ["statement"] = "Show that sums commute.",
                ["src"] = Whole,
            }
        );

        Assert.Equal("proof: src, id: Name", TheoremFile.Find(table)[0].Columns!.ToString());
        var error = Assert.Throws<InputException>(() => TheoremFile.Find(table, new() { IdColumn = "uid" }));
        Assert.Contains("Name, statement, src with --id-column", error.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("id,code\r\nt,\"example : ∀ a b : Nat, a = b\"\r\n")]
    [InlineData("My proofs;;\n\nid;code;\nt;example : ∀ a b : Nat, a = b;\n;;\n")]
    [InlineData("\uFEFFid\tcode\nt\texample : ∀ a b : Nat, a = b")]
    public void Separated_tables_are_read_as_people_save_them(string text)
    {
        var row = Assert.Single(Rows(scratch.Write("a.csv", text)));

        Assert.Equal(("t", "example : ∀ a b : Nat, a = b"), (row.Id, row.Proofs[0].Text));
    }

    [Theory]
    [InlineData("u,example : ∀ a, a = a", "line 3: this row has 3 cells")]
    [InlineData("u,\"example : True", "line 3: a quote opens")]
    public void A_broken_row_is_named(string line, string message)
    {
        var table = scratch.Write("a.csv", $"id,code\nt,example : True\n{line}\n");

        Assert.Contains(message, Assert.Throws<InputException>(() => Rows(table)).Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(TableKind.JsonLines, ',', true)]
    [InlineData(TableKind.JsonArray, ',', false)]
    [InlineData(TableKind.Parquet, ',', false)]
    [InlineData(TableKind.Separated, '\t', false)]
    [InlineData(TableKind.Separated, ';', true)]
    internal void A_written_table_reads_back_with_every_column(TableKind kind, char separator, bool gzipped)
    {
        var format = new TableFormat(kind, separator, gzipped);
        var fields = new JsonObject
        {
            ["id"] = "=\"t\"",
            ["code"] = Whole,
            ["note"] = null,
        };
        var path = scratch.PathOf($"out{format.Extension}");

        TableWriter.Write(path, format, [fields]);

        Assert.Equal(format, TableFormat.Of(path));
        Assert.Equal(fields.ToJsonString(), Assert.Single(Rows(path)).Fields().ToJsonString());
    }

    [Fact]
    public void A_split_is_a_column_or_a_folder()
    {
        scratch.Write("p/Test/a.lean", Whole);
        scratch.Write("p/Valid/b.lean", Whole);
        scratch.Write("p/.lake/Test/c.lean", Whole);
        ZipFile.CreateFromDirectory(scratch.PathOf("p"), scratch.PathOf("p.zip"));
        var table = Table(
            new() { ["code"] = Whole, ["split"] = "valid" },
            new() { ["code"] = Whole, ["split"] = "test" }
        );
        var test = new TheoremOptions { Split = "test" };

        Assert.Equal("Test/a.lean", Assert.Single(Rows(scratch.PathOf("p"), test)).File);
        Assert.Equal("Test/a.lean", Assert.Single(Rows(scratch.PathOf("p.zip"), test)).File);
        Assert.Equal(2, Assert.Single(Rows(table, test)).Line);
    }

    [Fact]
    public void An_outline_tells_problems_from_what_they_use()
    {
        var outline = LeanOutline.Of(
            """
            import Init
            section
            open Nat
            abbrev answer : Nat := sorry
            end
            /-- theorem no : False -/
            open List in
            @[simp] theorem first.{u} : let n := answer; n = "theorem".length := by
              open Int in simp
            @[reducible] def second (G : Type) : Inhabited G :=
            """
        );

        Assert.Equal(["first", "second"], outline.Problems.Select(problem => problem.Name));
        Assert.Equal(": let n := answer; n = \"theorem\".length", outline.Problems[0].Signature.Trim().ToString());
        Assert.Equal(["open", "abbrev"], outline.Problems[0].Context.Select(command => command.Keyword));
        Assert.Equal(8, outline.Problems[0].Line);
    }

    private static List<TheoremRow> Rows(string path, TheoremOptions? options = null) =>
        [.. TheoremFile.Find(path, options).SelectMany(file => file.Rows())];

    private TheoremRow Only(JsonObject row) => Assert.Single(Rows(Table(row)));

    private string Table(params JsonObject[] rows)
    {
        Json.WriteLines(scratch.PathOf("a.jsonl"), rows);
        return scratch.PathOf("a.jsonl");
    }
}
