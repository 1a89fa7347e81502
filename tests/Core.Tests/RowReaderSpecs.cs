using System.IO.Compression;
using System.Text;
using System.Text.Json.Nodes;
using CsCheck;

namespace LeanPolish.Core.Tests;

public sealed class RowReaderSpecs : IDisposable
{
    private static readonly string[] Rows =
    [
        """{"file":"é.lean","original":"𝓝 x"}""",
        """{"file":"b.lean","list":[1,{"a":null}]}""",
    ];

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Every_way_of_saving_gives_the_same_rows()
    {
        Encoding[] encodings =
        [
            new UTF8Encoding(false),
            Encoding.UTF8,
            Encoding.Unicode,
            Encoding.BigEndianUnicode,
            Encoding.UTF32,
        ];
        var text = Gen.Select(
            Gen.OneOf("a", "⊢", "𝓝", "\n", "\r", "\"", "\\", "},{", "\u2028").Array[0, 8],
            Gen.OneOf(1, 1, 1, 30_000),
            (parts, times) => string.Concat(Enumerable.Repeat(string.Concat(parts), times))
        );
        Gen.Select(text.Array[1, 4], Gen.OneOf(encodings), Gen.OneOf("\n", "\r\n", "\r", "\n \n"), Gen.Bool, Gen.Bool)
            .Seeded()
            .Sample(
                (texts, encoding, end, array, packed) =>
                {
                    var lines = texts.Select(value =>
                        new JsonObject { ["original"] = value }.ToJsonString(Json.Compact)
                    );
                    byte[] bytes =
                    [
                        .. encoding.GetPreamble(),
                        .. encoding.GetBytes(
                            array ? $"[{end}{string.Join($",{end}", lines)}]{end}" : string.Join(end, lines)
                        ),
                    ];
                    Assert.Equal(texts, RowReader.Read(Save(packed ? Gzip(bytes) : bytes)).Select(row => row.Original));
                },
                iter: 60,
                threads: 1
            );
    }

    [Fact]
    public void Damaged_bytes_give_rows_or_an_input_error()
    {
        var clean = Encoding.UTF8.GetBytes($"[{string.Join(",\n", Rows)}]");
        Gen.Select(Gen.Int[0, clean.Length - 1], Gen.Byte, Gen.Bool)
            .Seeded()
            .Sample(
                (at, value, array) =>
                {
                    var bytes = array ? clean.ToArray() : Encoding.UTF8.GetBytes(string.Join("\r\n", Rows) + "\r\n");
                    bytes[at] = value;
                    var error = Record.Exception(() =>
                        RowReader.Read(Save(bytes)).Select(row => row.Original + row.Fields.ToJsonString()).ToList()
                    );
                    Assert.True(error is null or InputException, error?.ToString());
                },
                iter: 300,
                threads: 1
            );
    }

    [Theory]
    [InlineData("{0}\r\n\r\n{1}\r\n", 1, 3)]
    [InlineData("\n[\n{0},\n\n {1}\n]", 3, 5)]
    [InlineData("\uFEFF{0}\n\uFEFF{1}", 1, 2)]
    public void Rows_know_their_lines(string layout, long first, long second) =>
        Assert.Equal(
            [first, second],
            RowReader
                .Read(Save(Encoding.UTF8.GetBytes(string.Format(null, layout, Rows))))
                .Select(row => row.OriginLine)
        );

    [Theory]
    [InlineData("{\"a\":", "JSON")]
    [InlineData("[1]", "another kind")]
    [InlineData("{\"a\":1,\"a\":2}", "Duplicate")]
    [InlineData("{\"a\":\"\\ud835\"}", "surrogate")]
    [InlineData("{\"a\":\"é\"}", "code page")]
    public void A_broken_line_is_an_error_or_is_set_aside(string line, string cause)
    {
        var path = Save(Encoding.Latin1.GetBytes($"{Rows[1]}\n{line}\n{Rows[1]}\n"));
        var aside = new List<BadRow>();

        Assert.StartsWith(
            $"{path}, line 2:",
            Assert.Throws<InputException>(() => RowReader.Read(path).ToList()).Message
        );
        Assert.Equal([1L, 3L], RowReader.Read(path, aside.Add).Select(row => row.OriginLine));
        Assert.Contains(cause, Assert.Single(aside).Problem);
    }

    [Fact]
    public void A_bare_NaN_is_null_and_a_quoted_one_is_text()
    {
        var row = Assert.Single(RowReader.Read(Save([.. """{"original":"é \" NaN","line":NaN}"""u8])));

        Assert.Equal(("é \" NaN", null), (row.Original, row.Fields["line"]));
    }

    [Fact]
    public void A_gzip_cut_anywhere_is_never_taken_for_a_whole_one()
    {
        var whole = Gzip(Encoding.UTF8.GetBytes(string.Join('\n', Rows) + "\n"));
        for (var length = 2; length < whole.Length; length++)
        {
            Assert.Contains(
                "gzip data is cut short",
                Assert.Throws<InputException>(() => RowReader.Read(Save(whole[..length])).ToList()).Message
            );
        }

        Assert.Equal(4, RowReader.Read(Save([.. whole, .. whole])).Count());
    }

    [Fact]
    public void Limits_are_refused_by_name()
    {
        var path = Save(Gzip(Encoding.UTF8.GetBytes(string.Join('\n', Rows))));
        string Refusal(RowLimits limits) =>
            Assert.Throws<InputException>(() => RowReader.Read(path, limits: limits).ToList()).Message;

        Assert.Contains("longer than the limit of 20", Refusal(new() { RowBytes = 20 }));
        Assert.Contains("depth of 2", Refusal(new() { Nesting = 2 }));
        Assert.Contains("unpacks to more than", Refusal(new() { UnpackedBytes = 50 }));
    }

    [Fact]
    public void Text_files_are_decoded_or_refused_with_their_line()
    {
        Assert.Equal(
            "a\r\né",
            TextFile.Read(Save([.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes("a\r\né")]))
        );
        Assert.Equal("é", TextFile.Read(Save([.. "\uFEFFé"u8])));
        Assert.Contains(
            "line 2: this is not UTF-8",
            Assert.Throws<InputException>(() => TextFile.Read(Save(Encoding.Latin1.GetBytes("a\né b")))).Message
        );
    }

    private static byte[] Gzip(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write(bytes);
        }

        return packed.ToArray();
    }

    private string Save(byte[] bytes)
    {
        File.WriteAllBytes(scratch.PathOf("rows é.TXT"), bytes);
        return scratch.PathOf("rows é.TXT");
    }
}
