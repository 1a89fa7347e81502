using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using LeanPolish.Engine;

namespace LeanPolish.Cli.Tests;

public sealed class ManifestSpecs
{
    private const string OneCorpus = "[[corpus]]\nname = \"mine\"\npath = \"proofs\"\n";

    public static TheoryData<string> Forms => ["bom", "utf16", "utf16be", "crlf", "blank lines", "gzip"];

    [Theory]
    [InlineData("[polish]\nfixpiont = true\n" + OneCorpus, 2, "no key `fixpiont` here. The nearest is `fixpoint`")]
    [InlineData("[polish]\nskip-l2 = true\n" + OneCorpus, 2, "The nearest is `skip_l2`")]
    [InlineData("\n[slrum]\n" + OneCorpus, 2, "The nearest is `slurm`")]
    [InlineData(OneCorpus + OneCorpus + "lean = { thread = 1 }", 7, "The nearest is `threads`")]
    [InlineData(OneCorpus + "role = \"test\"", 4, "one of \"train\", \"heldout\"")]
    [InlineData(OneCorpus + "files = \"12\"", 4, "a whole number")]
    [InlineData(OneCorpus + "variants = [\"lintr\"]", 4, "The nearest is `linter`")]
    [InlineData(OneCorpus + "[corpus.polish]\nmenu = [\n\"rfl\",\n3]", 5, "text in quotes")]
    [InlineData(OneCorpus + OneCorpus, 5, "comes twice")]
    [InlineData("\n[[corpus]]\nname = \"mine\"", 3, "`path` is missing")]
    [InlineData("[corpus]\nname = \"mine\"", 1, "[[corpus]]")]
    [InlineData("", 1, "there is no corpus")]
    [InlineData("version = 2\nnovelty = 1", 1, "version 1, not 2")]
    [InlineData("[slurm]\nconcurrency = 0\n" + OneCorpus, 2, "above 0")]
    [InlineData("[audit]\nmax_jaccard = 5\n" + OneCorpus, 2, "not a percentage")]
    [InlineData("[[corpus]]\nname = \"../up\"\npath = \"p\"", 2, "cannot name a folder")]
    [InlineData(OneCorpus + "list = \"C:\\Users\\list.txt\"", 4, "single quotes")]
    [InlineData(OneCorpus + "[[download]]\nurl = \"http://127.0.0.1/a\"\nto = \"../a\"", 6, "below the data folder")]
    public void A_mistake_is_named_with_its_line(string text, int line, string expected)
    {
        var error = Assert.Throws<InputException>(() => Manifest.Parse("m.toml", text, "."));

        Assert.StartsWith($"m.toml, line {line}: ", error.Message);
        Assert.Contains(expected, error.Message);
    }

    [Fact]
    public void Every_option_of_the_engine_can_be_set()
    {
        foreach (var property in typeof(PolishOptions).GetProperties().Where(property => property.CanWrite))
        {
            var type = Nullable.GetUnderlyingType(property.PropertyType) ?? property.PropertyType;
            var value =
                type == typeof(bool)
                    ? $"{!(property.GetValue(new PolishOptions()) as bool? ?? false)}".ToLowerInvariant()
                : type.IsEnum ? $"\"{JsonNamingPolicy.SnakeCaseLower.ConvertName(Enum.GetNames(type)[^1])}\""
                : type.IsPrimitive ? "7"
                : type == typeof(string) ? "\"omega\""
                : property.Name == nameof(PolishOptions.LeanOptions) ? """{"autoImplicit":"false"}"""
                : "[\"omega\"]";
            var toml = value.Replace("\":", "\"=", StringComparison.Ordinal);

            var options = Manifest
                .Parse(
                    "m.toml",
                    $"[polish]\n{JsonNamingPolicy.SnakeCaseLower.ConvertName(property.Name)} = {toml}\n{OneCorpus}",
                    "."
                )
                .Corpora[0]
                .Options;

            Assert.Equal(value, JsonSerializer.Serialize(property.GetValue(options), Json.Compact));
        }
    }

    [Fact]
    public void A_corpus_overrides_shared_settings_key_by_key_and_a_variant_flips_one()
    {
        var corpora = Manifest
            .Parse(
                "m.toml",
                $"polish = {{ fixpoint = true, max_rounds = 3 }}\n{OneCorpus}variants = [\"no-g3\"]\npolish.max_rounds = 9",
                "."
            )
            .Corpora;

        var own = new PolishOptions { Fixpoint = true, MaxRounds = 9 };
        Assert.Equal(
            [("mine", own), ("mine-no-g3", own with { NoG3 = true })],
            corpora.Select(corpus => (corpus.Name, corpus.Options))
        );
    }

    [Theory]
    [MemberData(nameof(Forms))]
    public void A_manifest_and_its_list_are_read_as_people_save_them(string form)
    {
        using var scratch = new Scratch();
        Array.ForEach(["mes preuves/é a.lean", "mes preuves/sub/b.LEAN", "mes preuves/unlisted.lean"], name =>
            scratch.Write(name, "example : True := trivial\n")
        );
        File.WriteAllBytes(
            scratch.PathOf("m.toml"),
            Saved(form, "[[corpus]]\nname = \"mine\"\npath = '.\\mes preuves'\nlist = \"liste é.txt\"\n")
        );
        File.WriteAllBytes(
            scratch.PathOf("liste é.txt"),
            Saved(form, "# chosen\nmes preuves/é a.lean\n\"sub\\b.LEAN\" \né a.lean\n")
        );

        var manifest = Manifest.Parse("m.toml", TextFile.Read(scratch.PathOf("m.toml")), scratch.Root);

        Assert.Equal(
            ["mes preuves/sub/b.LEAN", "mes preuves/é a.lean"],
            Find(manifest, scratch).Select(proof => proof.File)
        );
    }

    [Theory]
    [InlineData("list = \"list.txt\"", "a.lean\ngone.lean", "list.txt, line 2: gone.lean is not a file")]
    [InlineData("list = \"list.txt\"", "\n# none\n", "names no file")]
    [InlineData("files = 2", "", "expects 2 files")]
    [InlineData("tokens = 2", "", "expects 2 tokens")]
    [InlineData(
        "sha256.\"a.lean\" = \"0000000000000000000000000000000000000000000000000000000000000000\"",
        "",
        "another SHA-256"
    )]
    public void Inputs_that_are_not_the_promised_ones_are_refused(string key, string list, string expected)
    {
        using var scratch = new Scratch();
        scratch.Write("proofs/a.lean", "example : True := trivial\n");
        scratch.Write("list.txt", list);

        Assert.Contains(
            expected,
            Assert
                .Throws<InputException>(() => Find(Manifest.Parse("m.toml", OneCorpus + key, scratch.Root), scratch))
                .Message
        );
    }

    [Fact]
    public void A_sample_depends_on_its_seed_or_on_a_word()
    {
        using var scratch = new Scratch();
        Enumerable
            .Range(0, 20)
            .ToList()
            .ForEach(index =>
                scratch.Write(
                    $"proofs/{index:D2}.lean",
                    $"{string.Concat(Enumerable.Repeat("have ", index % 10))} behave -- have"
                )
            );
        string[] Sample(string keys) =>
            [.. Find(Manifest.Parse("m.toml", OneCorpus + keys, scratch.Root), scratch).Select(proof => proof.Name)];

        Assert.Equal(5, Sample("sample = 5").Length);
        Assert.NotEqual(Sample("sample = 5"), Sample("sample = 5\nseed = 1"));
        Assert.Equal(["09.lean", "19.lean"], Sample("sample = 2\nrich_in = \"have\""));
    }

    [Fact]
    public void The_paper_manifest_has_the_published_totals()
    {
        var shards = Paper().File.Corpus.Where(corpus => corpus.Shards.Count > 0).ToList();
        long? Rows(string stream) =>
            shards
                .SelectMany(corpus => corpus.Shards)
                .Where(shard => shard.File.StartsWith(stream, StringComparison.Ordinal))
                .Sum(shard => shard.Rows);

        Assert.Equal((7, 33_402, 65_596), (shards.Count, Rows(RowStreams.Training), Rows(RowStreams.Rejected)));
    }

    [UpstreamFact]
    public void The_paper_manifest_has_the_published_hashes()
    {
        var published = JsonNode.Parse(File.ReadAllText(Path.Combine(Places.Upstream, "data", "release-shards.json")))![
            "shards"
        ]!.AsObject();
        var expected =
            from shard in published
            from stream in RowStreams.All
            from file in shard.Value!["files_sharded"]?[stream]?.AsArray().AsEnumerable() ?? [shard.Value![stream]]
            select $"shards/{shard.Key}/{(string?)file["name"] ?? $"{stream}.jsonl.gz"} {file["jsonl_sha256"]}";

        Assert.Equal(
            expected.Order(),
            Paper()
                .File.Corpus.SelectMany(corpus =>
                    corpus.Shards.Select(shard => $"{corpus.PlaceOf(shard)} {shard.Sha256}")
                )
                .Order()
        );
    }

    private static Manifest Paper() =>
        Manifest.Parse("paper.toml", TextFile.Read(Path.Combine(Places.Root, "manifests", "paper.toml")), ".");

    private static IReadOnlyList<ProofInput> Find(Manifest manifest, Scratch scratch) =>
        CorpusInputs.Find(manifest, manifest.File.Corpus[0], limit: null, scratch.PathOf("tables")).Proofs;

    private static byte[] Saved(string form, string text) =>
        form switch
        {
            "bom" => Encoding.UTF8.GetBytes("\uFEFF" + text),
            "utf16" => Encoding.Unicode.GetBytes("\uFEFF" + text.ReplaceLineEndings("\r\n")),
            "utf16be" => Encoding.BigEndianUnicode.GetBytes("\uFEFF" + text),
            "crlf" => Encoding.UTF8.GetBytes(text.ReplaceLineEndings("\r\n")),
            "blank lines" => Encoding.UTF8.GetBytes("\n" + text.ReplaceLineEndings("\n \n")),
            _ => LoopbackHub.Gzip(text),
        };
}
