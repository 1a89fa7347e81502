namespace LeanPolish.Core.Tests;

public sealed class RowFilesSpecs
{
    [Theory]
    [InlineData(
        "training_pairs.jsonl rejected_pairs.JSONL",
        "rl_training_data.jsonl pools.jsonl training_pairs.jsonl.gz"
    )]
    [InlineData("rl_training_data.jsonl", "a_report.json")]
    [InlineData(
        "shards/a/training_pairs.jsonl.gz shards/m/training_pairs_2.jsonl.gz shards/m/training_pairs_10.jsonl.gz",
        "parquet/a/training/0000.parquet"
    )]
    [InlineData("parquet/a/training/0000.parquet parquet/a/rejected/0000.parquet", "shards/MANIFEST.json")]
    [InlineData("corpora/a/training_pairs.jsonl", "release/shards/a/training_pairs.jsonl.gz")]
    public void A_folder_gives_each_row_once_and_in_order(string wanted, string others)
    {
        using var scratch = new Scratch();
        var files = $"{wanted} {others}".Split(' ').Select(name => scratch.Write(name, "")).ToList();

        Assert.Equal(files.Take(wanted.Split(' ').Length), RowFiles.Expand(scratch.Root));
    }

    [Fact]
    public void Nothing_to_read_is_an_error()
    {
        using var scratch = new Scratch();
        var file = scratch.Write("a/training_pairs.jsonl", "");

        Assert.Equal([file], RowFiles.Expand(scratch.PathOf(@"a\training_pairs.jsonl")));
        Assert.Contains(
            "holds no rows",
            Assert.Throws<InputException>(() => RowFiles.Expand(scratch.Root, RowStreams.Pools)).Message
        );
        Assert.Contains(
            "does not exist",
            Assert.Throws<InputException>(() => RowFiles.Expand(scratch.PathOf("b"))).Message
        );
    }
}
