using System.IO.Compression;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace LeanPolish.Pipeline;

/// <summary>
/// What the engine and replay once made of a corpus. They stand in only for the very same proofs and settings.
/// </summary>
internal sealed class SavedOutputs
{
    private const int FormatVersion = 1;

    private readonly List<SavedFile> files;

    private SavedOutputs(List<SavedFile> files, string hash)
    {
        this.files = files;
        Hash = hash;
    }

    public string Hash { get; }

    public string LeanVersion => files[0].Result.Report.LeanToolchain;

    public IEnumerable<FileResult> Results => files.Select(file => file.Result);

    /// <summary>Null unless every proof of the corpus was saved as it is now, with its settings.</summary>
    public static SavedOutputs? Find(RunRequest run, CorpusPlan corpus)
    {
        var path = PathOf(run, corpus);
        if (!File.Exists(path))
        {
            return null;
        }

        var saved = RowReader.Select(path, Parse).ToLookup(file => file.Result.Report.File);
        var files = new List<SavedFile>();
        foreach (var proof in corpus.Proofs)
        {
            var file = saved[proof.File].FirstOrDefault();
            if (file is null || !StandsFor(file, proof, corpus.Variant.Options))
            {
                return null;
            }

            files.Add(file);
        }

        return new SavedOutputs(files, Sha256.OfFile(path));
    }

    public static void Write(RunRequest run, ReplayStage replay)
    {
        var corpus = replay.Corpus;
        if (replay.Done?.Record.Status != StageStatus.Ran || replay.Polish.Done?.Record.Status != StageStatus.Ran)
        {
            throw new InputException(
                $"Lean did not make and replay {corpus.Name} in this run, so there is nothing to save. "
                    + "Leave it out with --only."
            );
        }

        var replayed = VerdictFiles.Read(replay.Folder.Folder, RowStreams.Training);
        var verdicts = replayed.ToLookup(row => row.File, row => Copy(row.Fields.Where(VerdictFiles.IsVerdict)));

        using var file = new AtomicFile(PathOf(run, corpus)!);
        using (var packed = new GZipStream(file.Stream, CompressionLevel.SmallestSize, leaveOpen: true))
        {
            foreach (var (proof, result) in Polisher.Results(corpus.Proofs, replay.Polish.Store))
            {
                var saved = new SavedFile(
                    FormatVersion,
                    corpus.Variant.Options,
                    run.Replay,
                    result,
                    [.. verdicts[proof.File]]
                );
                Json.WriteLine(packed, saved);
            }
        }

        file.Commit();
    }

    public bool HasVerdictsFor(ReplaySettings settings) =>
        !settings.Siblings && files.TrueForAll(file => Same(file.Replay, settings));

    /// <summary>The accepted rows, each with the verdict that it got.</summary>
    public IEnumerable<JsonObject> ReplayedRows() => files.SelectMany(ReplayedRowsOf);

    private static IEnumerable<JsonObject> ReplayedRowsOf(SavedFile file)
    {
        var accepted = file.Result.Report.TrainingPairs.Where(row =>
            RowStreams.Of(new Row(row)) == RowStreams.Training
        );
        return accepted.Zip(file.Verdicts, (row, verdict) => Copy(row.Concat(verdict)));
    }

    private static JsonObject Copy(IEnumerable<KeyValuePair<string, JsonNode?>> fields) =>
        new(fields.Select(field => KeyValuePair.Create(field.Key, field.Value?.DeepClone())));

    private static string? PathOf(RunRequest run, CorpusPlan corpus)
    {
        var folder = run.Manifest.File.Saved;
        return folder is null ? null : Path.Combine(run.Manifest.PathOf(folder), $"{corpus.Name}.jsonl.gz");
    }

    private static SavedFile Parse(RawRow row)
    {
        var file = JsonSerializer.Deserialize<SavedFile>(row.Bytes.Span, Json.Compact);
        if (file is not { FormatVersion: FormatVersion, Result.Report: not null, Verdicts: not null })
        {
            throw InputException.At(
                row.File,
                row.Line,
                $"these are not saved outputs of version {FormatVersion}. Make them again with `repro all --save`."
            );
        }

        return file;
    }

    private static bool StandsFor(SavedFile file, ProofInput proof, PolishOptions options) =>
        file.Result.Report.ContentSha256 == Sha256.OfFile(proof.Path) && Same(InEffect(file.Polish), InEffect(options));

    /// <summary>
    /// The paper's profiles have no budget, so a new default for it leaves their saved outputs valid.
    /// </summary>
    private static PolishOptions InEffect(PolishOptions options) =>
        options is { Profile: Profile.Paper or Profile.Linter, Repair: false, RepairOnly: false }
            ? options with
            {
                Budget = 0,
            }
            : options;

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
