using System.Text.Json.Nodes;
using CsCheck;

namespace LeanPolish.Core.Tests;

public sealed class CounterSpecs
{
    private static readonly Gen<string> Code = Gen.OneOf<string>(
            "x",
            "h₁",
            "α",
            "𝓝",
            " ",
            "\n",
            ":=",
            "<;>",
            "(",
            ".",
            "1",
            "→"
        )
        .Array[0, 40]
        .Select(string.Concat);

    [Theory]
    [InlineData("exact Nat.le_refl x", 5, 3)]
    [InlineData("a<;>b -- c d", 3, 7)]
    [InlineData("/- x /- y -/ -/ 𝔽₂", 2, 11)]
    [InlineData("x :\n= y", 4, 3)]
    [InlineData("/- never closed", 0, 4)]
    public void Both_counters_follow_their_rules(string text, int tokens, int withComments) =>
        Assert.Equal((tokens, withComments), (Tokens.Count(text), Tokens.CountWithComments(text)));

    [Fact]
    public void Code_lines_leave_out_comments_and_stray_closers()
    {
        const string text = "a\r\n\r\n-- b\r\n/- c\nd -/ e\n-/\n";
        Assert.Equal((2, 5), (Lines.CountCode(text), Lines.CountNonBlank(text)));
    }

    [Fact]
    public void Tokens_add_up_across_a_comment() =>
        Gen.Select(Code, Code)
            .Seeded()
            .Sample(
                (a, b) => Tokens.Count($"{a} /- {b} -/ {b}") == Tokens.Count(a) + Tokens.Count(b),
                iter: 2000,
                threads: 1
            );

    [Fact]
    public void Line_ends_do_not_change_a_count() =>
        Code.Seeded()
            .Sample(
                text =>
                    text.ReplaceLineEndings("\r\n") is var windows
                    && (Tokens.Count(text), Tokens.CountWithComments(text), Lines.CountCode(text))
                        == (Tokens.Count(windows), Tokens.CountWithComments(windows), Lines.CountCode(windows)),
                iter: 2000,
                threads: 1
            );

    [UpstreamFact]
    public void Every_recorded_vector_is_met()
    {
        var data = Path.Combine(Places.Upstream, "data");
        var vectors = JsonNode.Parse(File.ReadAllText(Path.Combine(data, "expected-counts.json")))!;
        Assert.All(vectors["derived_snippets"]!.AsArray(), snippet =>
            Assert.Equal(
                ((int)snippet!["tokens_A"]!, (int)snippet["tokens_B"]!),
                (Tokens.Count((string)snippet["text"]!), Tokens.CountWithComments((string)snippet["text"]!))
            )
        );
        Assert.All(vectors["files"]!.AsObject(), file =>
        {
            var (source, expected) = (SourceText.Read(Path.Combine(data, file.Key)), file.Value!["derived"]!);
            Assert.Equal((string)expected["sha256"]!, source.Hash);
            Assert.Equal(
                new((int)expected["bytes"]!, (int)expected["tokens_A"]!, (int)expected["code_lines"]!),
                TextSize.Of(source)
            );
            Assert.Equal(
                ((int)expected["tokens_B"]!, (int)expected["nonblank_lines"]!),
                (Tokens.CountWithComments(source.Text), Lines.CountNonBlank(source.Text))
            );
        });
    }
}
