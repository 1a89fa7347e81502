using Newtonsoft.Json.Linq;
using VDS.RDF.JsonLd;
using static LeanPolish.Curate.Tests.Workspace;

namespace LeanPolish.Curate.Tests;

/// <summary>Checks the expanded JSON-LD, so that a key which the context fails to define counts as absent.</summary>
public sealed class CroissantSpecs : IDisposable
{
    private const string Sc = "https://schema.org/";
    private const string Cr = "http://mlcommons.org/croissant/";
    private const string Base = "https://example.org/release/";

    private readonly Workspace work = new();
    private readonly JToken dataset;

    public CroissantSpecs()
    {
        var train = work.Corpus(
            "t",
            Filler(3)
                .Append(
                    Edit(
                        "a.lean",
                        "⊢ a",
                        new Dictionary<string, object> { ["odd name"] = new { inner = new[] { 0.5 } } }
                    )
                )
        );
        work.Beside(
            train,
            RowStreams.Rejected,
            Edit(
                "a.lean",
                "⊢ a",
                new
                {
                    type = RowTypes.RejectedAttempt,
                    outcome = "rejected",
                    replacement = "rfl",
                }
            )
        );
        Curation.Run(
            work.Options(train) with
            {
                Details = new() { Creator = "A \"B\"", Date = new(2026, 3, 4) },
            }
        );
        dataset = Assert.Single(
            JsonLdProcessor.Expand(
                JToken.Parse(File.ReadAllText(Path.Combine(work.Out, "croissant.json"))),
                new() { Base = new(Base) }
            )
        );
    }

    public void Dispose() => work.Dispose();

    [Fact]
    public void The_dataset_has_every_required_property()
    {
        Assert.Equal($"{Sc}Dataset", TypeOf(dataset));
        Assert.Equal($"{Cr}1.0", Value(dataset, "http://purl.org/dc/terms/conformsTo"));
        Assert.All(new[] { "name", "description", "license", "url", "version" }, key =>
            Assert.NotEmpty(Value(dataset, Sc + key))
        );
        Assert.Equal("2026-03-04", Value(dataset, $"{Sc}datePublished"));
        var creator = Assert.Single(dataset[$"{Sc}creator"]!);
        Assert.Equal(($"{Sc}Organization", "A \"B\""), (TypeOf(creator), Value(creator, $"{Sc}name")));
        Assert.All(
            new[] { "dataCollection", "dataBiases", "dataLimitations", "dataUseCases", "personalSensitiveInformation" },
            key => Assert.NotEmpty(Value(dataset, $"{Cr}RAI/{key}"))
        );
        Assert.All(dataset[$"{Sc}distribution"]!, resource =>
            Assert.Contains(TypeOf(resource), new[] { $"{Cr}FileObject", $"{Cr}FileSet" })
        );
        Assert.Distinct(
            dataset
                .SelectTokens("$..*")
                .OfType<JObject>()
                .Where(node => node["@type"] is not null && node["@id"] is not null)
                .Select(node => (string?)node["@id"])
        );
    }

    [Fact]
    public void Every_data_file_is_listed_with_its_hash()
    {
        var files = dataset[$"{Sc}distribution"]!
            .Where(resource => TypeOf(resource) == $"{Cr}FileObject" && resource[$"{Sc}containedIn"] is not null)
            .ToDictionary(file => Value(file, $"{Sc}contentUrl"));

        Assert.Equal(
            ReleaseLayout.FilesIn(work.Out).Where(file => Path.GetExtension(file) is ".gz" or ".parquet" or ".jsonl"),
            files.Keys
        );
        Assert.All(files, file =>
            Assert.Equal(Sha256.OfFile(Path.Combine(work.Out, file.Key)), Value(file.Value, $"{Sc}sha256"))
        );
        Assert.All(files.Values, file => Assert.NotEmpty(Value(file, $"{Sc}encodingFormat")));
    }

    [Fact]
    public void Fields_are_the_columns_of_the_files_that_they_name()
    {
        IEnumerable<JToken> Leaves(JToken field) => field[$"{Cr}subField"]?.SelectMany(Leaves) ?? [field];
        Assert.Equal(2, dataset[$"{Cr}recordSet"]!.Count());
        foreach (var recordSet in dataset[$"{Cr}recordSet"]!)
        {
            var leaves = recordSet[$"{Cr}field"]!.SelectMany(Leaves).ToList();
            var sources = leaves.ConvertAll(field => Assert.Single(field[$"{Cr}source"]!));
            var fileSet = Assert.Single(
                sources.Select(source => (string?)source[$"{Cr}fileSet"]![0]!["@id"]).Distinct()
            );
            var glob = Value(
                dataset[$"{Sc}distribution"]!.Single(resource => (string?)resource["@id"] == fileSet),
                $"{Cr}includes"
            );

            Assert.Equal(
                work.Rows(glob.Replace("*", "t"))[0].Fields.Select(field => field.Key),
                sources.Select(source => Value(source[$"{Cr}extract"]![0]!, $"{Cr}column")).Distinct()
            );
            Assert.All(leaves, field =>
                Assert.Matches($"^{Sc}(Text|Integer|Float|Boolean)$", (string?)field[$"{Cr}dataType"]![0]!["@id"])
            );
            Assert.Equal(
                ($"{Sc}Float", "True"),
                ((string?)leaves[^1][$"{Cr}dataType"]![0]!["@id"], Value(leaves[^1], $"{Cr}repeated"))
            );
        }
    }

    [Fact]
    public void Every_file_and_set_of_files_lies_in_the_repository()
    {
        var resources = dataset[$"{Sc}distribution"]!.ToLookup(resource => resource[$"{Sc}containedIn"] is null);
        var repository = Assert.Single(resources[true]);

        Assert.Equal("git+https", Value(repository, $"{Sc}encodingFormat"));
        Assert.Contains($"{Cr}FileSet", resources[false].Select(TypeOf));
        Assert.All(resources[false], resource =>
            Assert.Equal((string?)repository["@id"], (string?)resource[$"{Sc}containedIn"]![0]!["@id"])
        );
    }

    [Theory]
    [InlineData("https://huggingface.co/datasets/lab/edits/", "https://huggingface.co/datasets/lab/edits")]
    [InlineData("https://github.com/lab/edits", "https://github.com/lab/edits")]
    [InlineData("https://github.com/lab/edits/tree/main/release", ".")]
    [InlineData("https://example.org/unpublished", ".")]
    public void The_repository_is_the_address_only_if_readers_can_clone_it(string url, string expected) =>
        Assert.Equal(expected, new ReleaseDetails { Url = url }.Repository);

    [Fact]
    public void The_context_has_the_terms_whose_absence_readers_warn_of()
    {
        var context = JToken.Parse(File.ReadAllText(Path.Combine(work.Out, "croissant.json")))["@context"]!;

        Assert.Equal("cr:equivalentProperty", (string?)context["equivalentProperty"]);
        Assert.Equal("cr:samplingRate", (string?)context["samplingRate"]);
    }

    [Fact]
    public void A_row_without_failed_attempts_has_an_empty_list_of_them() =>
        Assert.Empty(work.Rows("parquet/t/training/0000.parquet")[0].Fields["failed_attempts"]!.AsArray());

    private static string TypeOf(JToken node) => (string)Assert.Single(node["@type"]!)!;

    private static string Value(JToken node, string property) => (string)Assert.Single(node[property]!)["@value"]!;
}
