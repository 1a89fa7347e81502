using System.IO.Compression;
using System.Text.Json;
using System.Text.Json.Nodes;
using LeanPolish.Core;
using LeanPolish.Engine;

namespace LeanPolish.Pipeline;

/// <summary>What the engine and replay once made of a corpus. They stand in only for the very same proofs and settings.</summary>
internal sealed class SavedOutputs
{
    private const int FormatVersion = 1;

    private readonly List<SavedFile> files;

    private SavedOutputs(List<SavedFile> files, string hash) => (this.files, Hash) = (files, hash);

    public string Hash { get; }

    public string LeanVersion => files[0].Result.Report.LeanToolchain;

    public IEnumerable<FileResult> Results => files.Select(file => file.Result);

    public static SavedOutputs? Find(RunRequest run, CorpusPlan corpus)
    {
        if (PathOf(run, corpus) is not { } path || !File.Exists(path))
        {
            return null;
        }

        var saved = RowReader
            .Select(path, Parse)
            .DistinctBy(file => file.Result.Report.File)
            .ToDictionary(file => file.Result.Report.File);
        var files = corpus
            .Proofs.Select(proof =>
                saved.GetValueOrDefault(proof.File) is { } file
                && file.Result.Report.ContentSha256 == Sha256.OfFile(proof.Path)
                && Same(file.Polish, corpus.Corpus.Options)
                    ? file
                    : null
            )
            .ToList();
        return files.Contains(null) ? null : new(files!, Sha256.OfFile(path));
    }

    public static void Write(RunRequest run, ReplayStage replay)
    {
        var corpus = replay.Polish.Corpus;
        if (replay.Done?.Record.Status != StageStatus.Ran || replay.Polish.Done?.Record.Status != StageStatus.Ran)
        {
            throw new InputException(
                $"Lean did not make and replay {corpus.Name} in this run, so there is nothing to save. Leave it out with --only."
            );
        }

        var verdicts = RowReader
            .Read(VerdictFiles.PathOf(replay.Folder.Folder, RowStreams.Training))
            .ToLookup(
                row => row.File,
                row => new JsonObject(
                    row.Fields.Where(VerdictFiles.IsVerdict)
                        .Select(field => KeyValuePair.Create(field.Key, field.Value?.DeepClone()))
                )
            );
        using var file = new AtomicFile(PathOf(run, corpus)!);
        using (var packed = new GZipStream(file.Stream, CompressionLevel.SmallestSize, leaveOpen: true))
        {
            foreach (var (proof, result) in Polisher.Results(corpus.Proofs, replay.Polish.Store))
            {
                Json.WriteLine(
                    packed,
                    new SavedFile(FormatVersion, corpus.Corpus.Options, run.Replay, result, [.. verdicts[proof.File]])
                );
            }
        }

        file.Commit();
    }

    public bool HasVerdictsFor(ReplaySettings settings) =>
        !settings.Siblings && files.TrueForAll(file => Same(file.Replay, settings));

    /// <summary>The accepted rows, each with the verdict that it got.</summary>
    public IEnumerable<JsonObject> ReplayedRows() =>
        from file in files
        from pair in file
            .Result.Report.TrainingPairs.Where(row => RowStreams.Of(new(row)) == RowStreams.Training)
            .Zip(file.Verdicts)
        select new JsonObject(
            pair.First.Concat(pair.Second).Select(field => KeyValuePair.Create(field.Key, field.Value?.DeepClone()))
        );

    private static string? PathOf(RunRequest run, CorpusPlan corpus) =>
        run.Manifest.File.Saved is { } folder
            ? Path.Combine(run.Manifest.PathOf(folder), $"{corpus.Name}.jsonl.gz")
            : null;

    private static SavedFile Parse(RawRow row) =>
        JsonSerializer.Deserialize<SavedFile>(row.Bytes.Span, Json.Compact)
            is { FormatVersion: FormatVersion, Result.Report: not null, Verdicts: not null } file
            ? file
            : throw InputException.At(
                row.File,
                row.Line,
                $"these are not saved outputs of version {FormatVersion}. Make them again with `repro all --save`."
            );

    private static bool Same<T>(T saved, T wanted) =>
        JsonSerializer.Serialize(saved, Json.Compact) == JsonSerializer.Serialize(wanted, Json.Compact);

    private sealed record SavedFile(
        int FormatVersion,
        PolishOptions Polish,
        ReplaySettings Replay,
        FileResult Result,
        IReadOnlyList<JsonObject> Verdicts
    );
}
