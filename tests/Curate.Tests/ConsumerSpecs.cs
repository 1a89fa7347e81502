using System.Text.Json.Nodes;
using static LeanPolish.Curate.Tests.Workspace;

namespace LeanPolish.Curate.Tests;

public sealed class ConsumerSpecs : IDisposable
{
    private readonly Workspace work = new();

    public void Dispose() => work.Dispose();

    [ConsumerFact]
    public async Task A_release_loads_with_empty_sets_and_columns_that_are_null_in_a_whole_split()
    {
        var train = work.Corpus(
            "all",
            Edit(
                "a.lean",
                "⊢ same",
                new
                {
                    goal_type = "same",
                    mixed = 1,
                    nothing = (string?)null,
                }
            )
        );
        var bare = work.Corpus("bare", Edit("b.lean", "⊢ same", new { goal_type = "same", mixed = "one" }));
        var grouped = work.Corpus("v1.5-x", Edit("c.lean", "⊢ c", new { group_id = "g", tokens_original = 9 }));
        work.Beside(grouped, RowStreams.Detections, Edit("c.lean", "", new { type = RowTypes.L2Detection }));
        var options = new CurateOptions([train], [bare, grouped], work.Out);

        var summary = Curation.Run(options);
        var loaded = await Consumers.LoadReleaseAsync(work.Out);

        Assert.Equal(0, summary.Kept);
        Assert.Equal(
            [RowStreams.Detections, "sites", RowStreams.Training],
            loaded["configs"]!.AsObject().Select(config => config.Key).Order()
        );
        Assert.Null(loaded["configs"]!["sites"]!["heldout_bare"]![0]!["group_id"]);
    }

    [ConsumerFact]
    public async Task Parquet_that_pyarrow_and_datasets_wrote_is_read_in_each_compression()
    {
        var rows = await Consumers.RunAsync("write_parquet.py", work.Scratch.Root);
        var files = Directory.GetFiles(work.Scratch.Root);
        string InNewPages(string column) => work.Scratch.PathOf($"pages-2/{column}.parquet");

        Assert.Equal(13, files.Length);
        Assert.All(files, file => Consumers.AssertHolds(file, rows));
        Assert.All(Directory.GetFiles(work.Scratch.PathOf("empty")), file => Assert.Empty(RowReader.Read(file)));
        Assert.All(rows[0]!.AsObject().Select(cell => cell.Key), column =>
            Assert.Equal(
                rows.AsArray().Select(row => row![column]),
                RowReader.Read(InNewPages(column)).Select(row => row.Fields[column]),
                JsonNode.DeepEquals
            )
        );
    }

    [ConsumerFact]
    public async Task Columns_of_every_type_come_out_of_curate_as_they_went_in()
    {
        await Consumers.RunAsync("typed_tables.py", "write", work.Scratch.Root);
        string[] names = ["typed", "pages2", "labelled"];
        var heldout = new RowSource("held", work.Scratch.Write("Held.lean", "theorem h : 7 + 1 = 8 := rfl"));
        var plain = new RowSource(
            "plain",
            work.Scratch.Write("plain.jsonl", """{"code":"theorem p : True := trivial"}""")
        );
        RowSource Table(string name) => new(name, work.Scratch.PathOf($"{name}.parquet"));

        var summaries = names.Select(name =>
            Curation.Run(new([Table(name)], [heldout], work.Scratch.PathOf(name)) { NearThreshold = 1 })
        );
        Assert.All(summaries, summary => Assert.Equal((599, 1), (summary.Kept, summary.Dropped["leak"])));
        Curation.Run(new([Table("typed"), plain], [heldout], work.Scratch.PathOf("mixed")) { NearThreshold = 1 });

        var differences = await Consumers.RunAsync("typed_tables.py", "curated", work.Scratch.Root);
        Assert.Equal("[]", differences.ToJsonString());
    }
}
