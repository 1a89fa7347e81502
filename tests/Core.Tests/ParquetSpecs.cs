using System.Text.Json.Nodes;
using DuckDB.NET.Data;

namespace LeanPolish.Core.Tests;

public sealed class ParquetSpecs : IDisposable
{
    private static readonly string[] Rows =
    [
        """{"s":"⊢ 𝓝\n","n":9007199254740993,"x":0.1,"b":true,"names":["a",null,""],"tries":[{"tac":"rfl","ms":1},null,{"tac":null,"ms":null}],"deep":{"m":[[1,2],[],null,[null]]},"none":null}""",
        """{"s":"","n":0,"x":2,"b":false,"names":[],"tries":[],"deep":{"m":null},"none":null}""",
        """{"s":null,"n":null,"x":null,"b":null,"names":null,"tries":null,"deep":null,"none":null}""",
        """{"s":"z","n":-1,"x":-1e-30,"b":true,"names":[null],"tries":[{"tac":"","ms":2}],"deep":{"m":[]},"none":null}""",
    ];

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Nested_empty_and_null_values_round_trip() => AssertSame(Rows, Write(Rows));

    [Fact]
    public void Values_that_fit_no_one_type_round_trip()
    {
        string[] rows =
        [
            """{"a":1,"b":{},"c":[1,"x"],"d":123456789012345678901234567890}""",
            """{"a":"1","b":null,"c":[],"d":1}""",
        ];
        AssertSame(rows, Write(rows));
    }

    [Fact]
    public void A_file_without_rows_can_be_read() => Assert.Empty(RowReader.Read(Write(Rows, keep: 0)));

    [Fact]
    public void DuckDB_reads_ours_with_the_same_values()
    {
        Sql($"COPY (FROM '{Write(Rows)}') TO '{scratch.PathOf("duck.json")}' (FORMAT json)");
        AssertSame(Rows, scratch.PathOf("duck.json"));
    }

    [Theory]
    [InlineData("COMPRESSION snappy")]
    [InlineData("COMPRESSION zstd")]
    [InlineData("COMPRESSION gzip, PARQUET_VERSION v2")]
    public void We_read_what_DuckDB_wrote(string options)
    {
        var many = Enumerable.Repeat(Rows, 600).SelectMany(rows => rows).ToArray();
        var lines = scratch.Write("rows.jsonl", string.Join('\n', many));
        Sql(
            $"COPY (SELECT * REPLACE (n::BIGINT AS n) FROM read_json('{lines}')) TO '{scratch.PathOf("duck")}' (FORMAT parquet, ROW_GROUP_SIZE 2048, {options})"
        );
        AssertSame(many, scratch.PathOf("duck"));
    }

    [Fact]
    public void We_read_maps_and_other_number_types()
    {
        Sql(
            $"COPY (SELECT MAP(['k','l'], [1,NULL]) m, 12::INT i, 12.0::FLOAT f, 12.5::DECIMAL(5,1) d, 'nan'::DOUBLE nan) TO '{scratch.PathOf("duck")}' (FORMAT parquet)"
        );
        AssertSame(["""{"m":{"k":1,"l":null},"i":12,"f":12,"d":12.5,"nan":null}"""], scratch.PathOf("duck"));
    }

    [Fact]
    public void A_truncated_file_is_an_input_error()
    {
        var path = Write(Rows);
        File.WriteAllBytes(path, File.ReadAllBytes(path)[..^20]);
        Assert.StartsWith(path, Assert.Throws<InputException>(() => RowReader.Read(path).ToList()).Message);
    }

    private static void AssertSame(string[] expected, string path)
    {
        var rows = RowReader.Read(path).ToList();
        Assert.Equal(expected.Length, rows.Count);
        foreach (var (text, row) in expected.Zip(rows))
        {
            Assert.True(
                JsonNode.DeepEquals(JsonNode.Parse(text), row.Fields),
                $"Row {row.OriginLine} reads {row.Fields.ToJsonString()}"
            );
        }
    }

    private static void Sql(string statement)
    {
        using var connection = new DuckDBConnection("DataSource=:memory:");
        connection.Open();
        using var command = connection.CreateCommand();
        command.CommandText = statement;
        command.ExecuteNonQuery();
    }

    private string Write(string[] lines, int keep = int.MaxValue)
    {
        var rows = lines.Select(line => JsonNode.Parse(line)!.AsObject()).ToList();
        var schema = new TableSchema();
        rows.ForEach(row => schema.Admit(row));
        using var file = File.Create(scratch.PathOf("ours.parquet"));
        using var writer = new ParquetRowWriter(file, schema);
        rows.Take(keep).ToList().ForEach(row => writer.Write(row));
        writer.Finish();
        return file.Name;
    }
}
