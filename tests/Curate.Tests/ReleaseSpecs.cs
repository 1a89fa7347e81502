using System.Text.Json.Nodes;
using DuckDB.NET.Data;
using YamlDotNet.Serialization;
using static LeanPolish.Curate.Tests.Workspace;

namespace LeanPolish.Curate.Tests;

public sealed class ReleaseSpecs : IDisposable
{
    private readonly Workspace work = new();

    public void Dispose() => work.Dispose();

    [Fact]
    public void Every_field_survives_in_JSON_lines_in_Parquet_and_through_DuckDB()
    {
        JsonObject[] rows =
        [
            Edit(
                "é.lean",
                "⊢ 𝓝",
                new
                {
                    failed_tactics = new[] { "rfl", null },
                    failed_attempts = new[]
                    {
                        new
                        {
                            tac = "rfl",
                            err = (string?)null,
                            wall_ms = 3,
                        },
                    },
                    split = "test",
                }
            ),
            Edit(
                "b.lean",
                "",
                new
                {
                    failed_tactics = Array.Empty<string>(),
                    replacement = "",
                    own = new { scores = new[] { 0.5, 2 } },
                }
            ),
        ];
        Curation.Run(
            work.Options(work.Corpus("t", rows), Edit("h.lean", "⊢ h", new { start_byte = "10", late = true }))
        );
        using var duck = new DuckDBConnection("DataSource=:memory:");
        duck.Open();
        using var copy = duck.CreateCommand();
        copy.CommandText =
            $"COPY (FROM '{work.Out}/parquet/*/training/*.parquet' WHERE corpus = 't') TO '{work.Out}/duck.json' (FORMAT json)";
        copy.ExecuteNonQuery();

        var lines = work.Rows("shards/t/training_pairs.jsonl.gz");
        Assert.All(rows.Zip(lines), pair =>
            Assert.All(pair.First, field =>
                Assert.True(JsonNode.DeepEquals(field.Value, pair.Second.Fields[field.Key]), field.Key)
            )
        );
        Assert.All(new[] { "parquet/t/training/0000.parquet", "duck.json" }, file =>
            Assert.Equal(
                lines.Select(row => (JsonNode)row.Fields),
                work.Rows(file).Select(row => (JsonNode)row.Fields),
                JsonNode.DeepEquals
            )
        );
        var heldout = work.Rows("parquet/held-out/training/0000.parquet")[0].Fields;
        Assert.Equal(lines[0].Fields.Select(field => field.Key), heldout.Select(field => field.Key));
        Assert.Equal(10, (int)heldout["start_byte"]!);
    }

    [Fact]
    public void The_same_rows_give_the_same_bytes_wherever_they_lie()
    {
        using var other = new Workspace();
        List<(string, string)> Hashes(Workspace place)
        {
            Curation.Run(place.Options(place.Corpus("t", Filler(5).Concat(Filler(1)))));
            return
            [
                .. ReleaseLayout
                    .FilesIn(place.Out)
                    .Select(file => (file, Sha256.OfFile(Path.Combine(place.Out, file)))),
            ];
        }

        Assert.Equal(Hashes(work), Hashes(other));
    }

    [Fact]
    public void The_trainers_load_the_model_in_bfloat16_and_cut_no_pair_at_their_default_length()
    {
        var train = work.Corpus("train", Filler(5));
        var siblings = Filler(5).ToList();
        siblings.ForEach(row => (row["type"], row["replacement"]) = (RowTypes.RejectedAttempt, "simp"));
        work.Beside(train, RowStreams.Rejected, siblings);

        Curation.Run(work.Options(train));

        Assert.All(["sft", "dpo"], set =>
        {
            var text = File.ReadAllText(Path.Combine(work.Out, $"configs/{set}.yaml"));
            var settings = new Deserializer().Deserialize<Dictionary<string, string>>(text);
            Assert.Equal(("bfloat16", "2048"), (settings["dtype"], settings["max_length"]));
        });
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void What_the_user_wrote_stays_text_in_Markdown(bool ofEdits)
    {
        const string Markup = "<img src=x>\n# [a](b) *c* `d`";
        var row = ofEdits ? Edit("a.lean", "⊢ a") : new() { ["code"] = "theorem t : True := trivial" };
        (row[Markup], row["lean_toolchain"]) = (Markup, Markup);
        Json.WriteLines(work.Scratch.PathOf("rows.jsonl"), [row]);
        var details = new ReleaseDetails
        {
            Name = Markup,
            Creator = Markup,
            Version = Markup,
            Url = "https://example.org/><img src=x>",
        };

        Curation.Run(new([new("rows", work.Scratch.PathOf("rows.jsonl"))], [], work.Out) { Details = details });

        Assert.All(["README.md", "DATASHEET.md"], page =>
        {
            var body = File.ReadAllText(Path.Combine(work.Out, page)).Split("\n---\n")[^1];
            Assert.DoesNotMatch(@"<img|\[a\]|\*c|`d`", body);
            Assert.Contains("<img src=x> # [a](b) *c* `d`", System.Net.WebUtility.HtmlDecode(body));
        });
    }

    [Fact]
    public void The_card_and_the_trainer_settings_are_YAML_that_names_real_files()
    {
        Curation.Run(work.Options(work.Corpus("t", Filler(5))) with { Details = new() { Name = "a: \"b\"" } });
        var yaml = new Deserializer();
        JsonNode Read(string text) => System.Text.Json.JsonSerializer.SerializeToNode(yaml.Deserialize<object>(text))!;

        var card = Read(File.ReadAllText(Path.Combine(work.Out, "README.md")).Split("---\n")[1]);
        var trainer = Read(File.ReadAllText(Path.Combine(work.Out, "configs/sft.yaml")));

        Assert.Equal("a: \"b\"", (string?)card["pretty_name"]);
        var configs = card["configs"]!.AsArray();
        Assert.All(configs.SelectMany(config => config!["data_files"]!.AsArray()), file =>
            Assert.NotEmpty(work.Rows((string)file!["path"]!))
        );

        // Hugging Face picks one reader for all of a card's configs.
        Assert.All(configs.SelectMany(config => config!["data_files"]!.AsArray()), file =>
            Assert.EndsWith(".parquet", (string)file!["path"]!)
        );
        Assert.NotEmpty(work.Rows($"{trainer["dataset_name"]}/train.parquet"));
        Assert.Equal(
            ["32", "64", "0.05", "2"],
            new[] { "lora_r", "lora_alpha", "lora_dropout", "num_train_epochs" }.Select(key => (string?)trainer[key])
        );
        Assert.Contains("| kept | 5 |", File.ReadAllText(Path.Combine(work.Out, "DATASHEET.md")));
    }

    [Fact]
    public void A_broken_line_leaves_the_earlier_release_whole_or_is_set_aside()
    {
        var options = work.Options(work.Corpus("t", Filler(3)));
        Curation.Run(options);
        File.AppendAllText(work.Scratch.PathOf("t/training_pairs.jsonl"), "{\"file\":\n");

        Assert.Contains("line 4", Assert.Throws<InputException>(() => Curation.Run(options)).Message);
        Assert.True(ReleaseCheck.Run(work.Out).Ok);
        Assert.Empty(Directory.GetFileSystemEntries(work.Out, "*.partial", SearchOption.AllDirectories));
        Assert.Equal(3, Curation.Run(options with { SkipBadRows = true }).Read);
        Assert.Equal("{\"file\":", Assert.Single(work.Rows("bad_rows.jsonl")).Text("text"));
    }

    [Fact]
    public void Inputs_and_other_peoples_files_are_never_replaced()
    {
        var options = work.Options(work.Corpus("t", Filler(3)));
        var readme = work.Scratch.Write("mine/README.md", "mine");
        Curation.Run(options);

        Assert.Contains(
            "its own input",
            Assert
                .Throws<InputException>(() => Curation.Run(options with { Train = [new("t", $"{work.Out}/shards/t")] }))
                .Message
        );
        Assert.Contains(
            readme,
            Assert
                .Throws<InputException>(() => Curation.Run(options with { Out = work.Scratch.PathOf("mine") }))
                .Message
        );
        Assert.Contains(
            "cannot name a shard",
            Assert
                .Throws<InputException>(() =>
                    Curation.Run(options with { Train = [options.Train[0] with { Name = "../t" }] })
                )
                .Message
        );
    }

    [Fact]
    public void Verifying_finds_changed_missing_and_added_files()
    {
        Curation.Run(work.Options(work.Corpus("t", Filler(3))));
        var shard = Path.Combine(work.Out, "shards/t/training_pairs.jsonl.gz");
        File.WriteAllBytes(shard, File.ReadAllBytes(shard)[..^4]);
        File.Delete(Path.Combine(work.Out, "parquet/t/training/0000.parquet"));
        File.AppendAllText(Path.Combine(work.Out, "splits/sft/train.jsonl"), "\n");
        work.Scratch.Write("out/splits/extra.jsonl", "");

        Assert.Equal(
            [
                "parquet/t/training/0000.parquet",
                "shards/t/training_pairs.jsonl.gz",
                "splits/extra.jsonl",
                "splits/sft/train.jsonl",
            ],
            ReleaseCheck.Run(work.Out).Problems.Select(problem => problem.Split(' ')[0]).Distinct().Order()
        );
    }

    [Fact]
    public void A_stream_in_parts_is_checked_part_by_part_and_as_a_whole()
    {
        object Facts(string name, string text) =>
            new
            {
                Name = name,
                Rows = text.Count('\n'),
                JsonlBytes = text.Length,
                JsonlSha256 = Sha256.Of(text),
            };
        var parts = new[] { Facts("training_pairs_00.jsonl.gz", "{}\n"), Facts("training_pairs_01.jsonl.gz", "{ }\n") };
        Json.WriteFile(
            $"{work.Out}/shards/MANIFEST.json",
            new
            {
                Shards = new
                {
                    M = new
                    {
                        Provenance = new { },
                        ShardingNote = "",
                        TrainingPairs = Facts("", "{}\n{ }\n"),
                        FilesSharded = new { TrainingPairs = parts },
                    },
                },
            }
        );
        work.Scratch.Write("out/shards/m/training_pairs_00.jsonl.gz", "{}\n");
        var last = work.Scratch.Write("out/shards/m/training_pairs_01.jsonl.gz", "{ }\n");

        Assert.Empty(ReleaseCheck.Run(work.Out).Problems);
        File.WriteAllText(last, " {}\n");
        Assert.Equal(
            2,
            ReleaseCheck
                .Run(work.Out)
                .Problems.Count(problem => problem.Contains("jsonl_sha256", StringComparison.Ordinal))
        );
    }

    [UpstreamFact]
    public void The_authors_manifest_names_their_39_files()
    {
        work.Scratch.Write(
            "out/shards/MANIFEST.json",
            File.ReadAllText(Path.Combine(Places.Upstream, "data/release-shards.json"))
        );

        var summary = ReleaseCheck.Run(work.Out);

        Assert.Equal((39, 39), (summary.Checked, summary.Problems.Count));
        Assert.Contains("shards/mathlib/rejected_pairs_09.jsonl.gz is missing.", summary.Problems);
    }
}
