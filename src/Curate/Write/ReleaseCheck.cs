using System.Text.Json;
using System.Text.Json.Nodes;

namespace LeanPolish.Curate;

/// <param name="Checked">How many files the manifest lists.</param>
/// <param name="Problems">A sentence for each way in which the folder differs from it.</param>
internal sealed record VerifySummary(int Checked, IReadOnlyList<string> Problems)
{
    public bool Ok => Problems.Count == 0;
}

/// <summary>Checks a release against its manifest. The authors' manifest covers their JSON lines; ours covers every file.</summary>
internal sealed class ReleaseCheck
{
    private readonly string release;
    private readonly CancellationToken cancellation;
    private readonly HashSet<string> listed = [];
    private readonly List<string> problems = [];

    private ReleaseCheck(string release, CancellationToken cancellation) =>
        (this.release, this.cancellation) = (release, cancellation);

    public static VerifySummary Run(string release, CancellationToken cancellation = default)
    {
        var path = Path.Combine(release, ReleaseLayout.Manifest);
        if (!File.Exists(path))
        {
            throw new InputException($"{path} does not exist. Give the folder that holds the release's shards folder.");
        }

        var check = new ReleaseCheck(release, cancellation);
        try
        {
            check.Check(JsonSerializer.Deserialize<Manifest>(TextFile.Read(path), Json.Compact));
        }
        catch (JsonException error)
        {
            throw InputException.At(
                path,
                (error.LineNumber ?? 0) + 1,
                $"this is not a release's manifest ({error.Message.Split(" LineNumber:")[0]}). Copy it again.",
                error
            );
        }

        return new(check.listed.Count, [.. check.problems.Distinct()]);
    }

    private void Check(Manifest? manifest)
    {
        if (manifest is not { Shards.Count: > 0, FormatVersion: null or <= ReleaseDocuments.FormatVersion })
        {
            throw new JsonException("it lists no shards, or is of a later format than this version reads");
        }

        foreach (var (shard, entry) in manifest.Shards)
        {
            var parts = entry?.GetValueOrDefault("files_sharded")?.Deserialize<Dictionary<string, List<JsonObject>>>()
                ?? [];
            foreach (var (stream, facts) in entry ?? [])
            {
                if (facts is JsonObject whole && whole.ContainsKey("jsonl_sha256"))
                {
                    CheckStream(shard, stream, whole, parts.GetValueOrDefault(stream) ?? []);
                }
            }
        }

        foreach (var (file, facts) in manifest.Files ?? [])
        {
            if (Exists(file))
            {
                Compare(file, facts ?? [], FileFacts.Of(Path.Combine(release, file)));
            }
        }

        var covered = ReleaseLayout
            .FilesIn(release)
            .Where(file => manifest.Files is not null || file.EndsWith(".jsonl.gz", StringComparison.Ordinal));
        problems.AddRange(
            covered.Except(listed).Except([ReleaseLayout.Manifest]).Select(file => $"{file} is not in the manifest.")
        );

        var unfinished = FolderContent.Files(release, enters: name => name != ".git").Where(IsUnfinished);
        problems.AddRange(
            unfinished.Take(1).Select(file => $"{file} was left by a run that did not finish. Run it again.")
        );
    }

    private static bool IsUnfinished(string file) =>
        file.Split('/').Any(part => part.EndsWith(AtomicFile.PartialSuffix, StringComparison.Ordinal));

    private void CheckStream(string shard, string stream, JsonObject whole, List<JsonObject> parts)
    {
        var files = parts
            .Select(part => $"{ReleaseLayout.Shards}/{shard}/{part?["name"]}")
            .DefaultIfEmpty(ReleaseLayout.ShardFile(shard, stream))
            .ToList();
        if (files.Count(Exists) < files.Count)
        {
            return;
        }

        try
        {
            var measured = StreamFacts.Measure(files.ConvertAll(file => Path.Combine(release, file)));
            foreach (var (file, expected, actual) in files.Zip(parts, measured.Parts))
            {
                Compare(file, expected, actual);
            }

            Compare(parts.Count == 0 ? files[0] : $"{ReleaseLayout.Shards}/{shard}/{stream}_*", whole, measured.Whole);
        }
        catch (InvalidDataException error)
        {
            problems.Add($"{Path.GetRelativePath(release, error.Message)} is cut short or damaged.");
        }
    }

    private bool Exists(string file)
    {
        cancellation.ThrowIfCancellationRequested();
        if (!Folders.StaysInside(file))
        {
            throw new JsonException($"it names {file}, which is outside the release");
        }

        listed.Add(file);
        var exists = File.Exists(Path.Combine(release, file));
        problems.AddRange(exists ? [] : [$"{file} is missing."]);
        return exists;
    }

    private void Compare<T>(string file, JsonObject expected, T actual) =>
        problems.AddRange(
            JsonSerializer
                .SerializeToNode(actual, Json.Compact)!
                .AsObject()
                .Where(fact => expected[fact.Key] is { } recorded && !JsonNode.DeepEquals(recorded, fact.Value))
                .Select(fact => $"{file} has {fact.Key} {fact.Value}, but the manifest says {expected[fact.Key]}.")
        );

    private sealed record Manifest(
        int? FormatVersion,
        Dictionary<string, Dictionary<string, JsonNode?>?>? Shards,
        Dictionary<string, JsonObject?>? Files
    );
}
