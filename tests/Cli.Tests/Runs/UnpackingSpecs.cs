using System.Formats.Tar;
using System.IO.Compression;

namespace LeanPolish.Cli.Tests;

public sealed class UnpackingSpecs : IDisposable
{
    private readonly Scratch scratch = new();

    private string Target => scratch.PathOf("data/proofs");

    [Theory]
    [InlineData("../escaped.lean")]
    [InlineData("a/../../escaped.lean")]
    [InlineData(@"..\escaped.lean")]
    [InlineData("{root}/escaped.lean")]
    public void An_archive_cannot_write_outside_its_folder(string name)
    {
        var zip = Zip("fine.lean", name.Replace("{root}", scratch.Root, StringComparison.Ordinal));

        Assert.Contains(
            "outside its folder",
            Assert.Throws<InputException>(() => Unpacking.Archive(zip, null, Target)).Message
        );
        Assert.Equal([zip], Directory.GetFiles(scratch.Root, "*", SearchOption.AllDirectories));
    }

    [Fact]
    public void A_link_leads_nowhere()
    {
        var outside = Directory.CreateDirectory(scratch.PathOf("outside")).FullName;
        using (var tar = new TarWriter(new GZipStream(File.Create(scratch.PathOf("a.tgz")), CompressionLevel.Fastest)))
        {
            tar.WriteEntry(new PaxTarEntry(TarEntryType.SymbolicLink, "link") { LinkName = outside });
            tar.WriteEntry(new PaxTarEntry(TarEntryType.RegularFile, "link/a.lean"));
        }

        Unpacking.Archive(scratch.PathOf("a.tgz"), null, Target);

        Assert.Empty(Directory.GetFiles(outside));
        Assert.True(File.Exists(Path.Combine(Target, "link", "a.lean")));
    }

    [Fact]
    public void A_file_that_someone_changed_is_kept()
    {
        var mine = scratch.Write("data/proofs/a.lean", "mine");

        Assert.Contains(
            "was not written by this tool",
            Assert.Throws<InputException>(() => Unpacking.Archive(Zip("a.lean"), null, Target)).Message
        );
        Assert.Equal("mine", File.ReadAllText(mine));
    }

    [Fact]
    public void A_table_is_laid_out_as_the_authors_did()
    {
        var table = scratch.Write(
            "t.jsonl",
            """
            {"id": "a b", "code": "one \r\n  two\t"}
            {"id": "a b", "code": "later"}
            {"id": "empty", "code": " "}
            """
        );

        Assert.Equal(1, Unpacking.Table(table, "id", "code", Target));
        Assert.Equal("one\n  two\n", File.ReadAllText(Path.Combine(Target, "a_b.lean")));
    }

    public void Dispose() => scratch.Dispose();

    private string Zip(params string[] names)
    {
        using var zip = ZipFile.Open(scratch.PathOf("a.zip"), ZipArchiveMode.Create);
        Array.ForEach(names, name => zip.CreateEntry(name));
        return scratch.PathOf("a.zip");
    }
}
