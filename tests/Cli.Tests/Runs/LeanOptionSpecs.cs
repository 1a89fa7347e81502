using static LeanPolish.Cli.Tests.RunFixture;

namespace LeanPolish.Cli.Tests;

public sealed class LeanOptionSpecs
{
    private const string OneCorpus = "[[corpus]]\nname = \"mine\"\npath = \"proofs\"\n";

    [Fact]
    public void A_corpus_has_its_own_options_on_top_of_the_shared_ones_and_so_have_its_variants()
    {
        const string Text = $$"""
            [polish]
            lean_options = { autoImplicit = true, maxRecDepth = 900 }
            partial = true
            budget = 4

            {{OneCorpus}}
            variants = ["linter"]
            lean_options = { autoImplicit = false, pp.unicode.fun = true, "trace.profiler.output" = "a b" }
            """;

        var corpora = Manifest.Parse("m.toml", Text, ".").Corpora;

        Assert.Equal(2, corpora.Count);
        Assert.All(corpora, corpus =>
        {
            Assert.Equal(
                ["autoImplicit=false", "maxRecDepth=900", "pp.unicode.fun=true", "trace.profiler.output=a b"],
                corpus.Options.LeanOptions!.Select(option => $"{option.Key}={option.Value}")
            );
            Assert.Equal((true, 4.0), (corpus.Options.Partial, corpus.Options.Budget));
        });
    }

    [Theory]
    [InlineData("lean_options = { maxRecDepth = 1.5 }", "a whole number")]
    [InlineData("lean_options = { maxRecDepth = -1 }", "number from 0")]
    [InlineData("lean_options = { linter.all = [true] }", "`linter.all` must be")]
    [InlineData("lean_options = { \"a=b\" = 1 }", "cannot name a Lean option")]
    [InlineData("lean_options = { pp.all = true, \"pp.all\" = false }", "comes twice")]
    [InlineData("lean_options = [\"autoImplicit=false\"]", "must be a table")]
    public void A_mistake_is_named_with_its_line(string key, string expected)
    {
        var error = Assert.Throws<InputException>(() => Manifest.Parse("m.toml", OneCorpus + key, "."));

        Assert.StartsWith("m.toml, line 4: ", error.Message);
        Assert.Contains(expected, error.Message);
    }

    [Fact]
    public void The_paper_manifest_checks_Mathlib_with_Mathlibs_options()
    {
        var text = TextFile.Read(Path.Combine(Places.Root, "manifests", "paper.toml"));

        var corpora = Manifest.Parse("paper.toml", text, ".").Corpora;

        var mathlib = corpora.Where(corpus => corpus.Entry.Path == "mathlib_optimization").ToList();
        Assert.NotEmpty(mathlib);
        Assert.All(mathlib.Select(corpus => corpus.Options.LeanOptions!), options =>
            Assert.Equal(("3", "false"), (options["maxSynthPendingDepth"], options["autoImplicit"]))
        );
        Assert.All(corpora.Except(mathlib), corpus => Assert.Null(corpus.Options.LeanOptions));
    }

    /// <summary>The proof checks only with the option, so its row passes only if both stages gave it to Lean.</summary>
    [NeedsFact("lean")]
    public async Task Polish_and_replay_both_check_with_them()
    {
        using var scratch = new Scratch();
        scratch.Write(
            "proofs/Deep.lean",
            "theorem deep : ∀ n < 300, n < 301 := by\n  have spare : 1 ≤ 2 := by decide\n  decide\n"
        );
        Task<ReproResult> RunAsync(string keys)
        {
            var manifest = scratch.Write("m.toml", $"polish = {{ skip_phase1 = true }}\n{OneCorpus}{keys}");
            return ReproProcess.RunAsync(
                "all",
                manifest,
                "--json",
                "--only",
                "polish,replay",
                "--out",
                scratch.PathOf("out")
            );
        }

        var without = await RunAsync("");
        var with = await RunAsync("lean_options = { maxRecDepth = 20000 }");

        Assert.Equal(1, (int)Stage(without, "polish:mine")["summary"]!["failed"]!);
        Assert.Equal("1 rows, 1 pass", $"{Stage(with, "replay:mine")["result"]}");
    }
}
