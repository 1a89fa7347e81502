using System.Text.Json.Nodes;

namespace LeanPolish.Pipeline;

public enum StageStatus
{
    Ran,
    Cached,
    Saved,
    Skipped,
}

/// <summary>A stage as <c>run.json</c> records it.</summary>
public sealed record StageRecord(string Name, StageStatus Status, string Reason)
{
    /// <summary>What came out, in a few words.</summary>
    public string Result { get; init; } = "";

    /// <summary>Whether it found what makes a run exit with 1.</summary>
    public bool CheckFailed { get; init; }

    /// <summary>What the stage's own command prints with <c>--json</c>.</summary>
    public JsonNode? Summary { get; init; }
}

/// <summary>Says that a stage finished.</summary>
/// <param name="Key">Stands for the tool, the inputs and the settings.</param>
/// <param name="Means">Stands for what made the results: a toolchain, or saved outputs.</param>
/// <param name="Hash">The <see cref="FolderContent.Hash"/> of the results. Later stages have it in their keys.</param>
/// <param name="Stamp">Their <see cref="FolderContent.Stamp"/>.</param>
/// <param name="Record">What the stage said.</param>
internal sealed record Completion(string Key, string Means, string Hash, string Stamp, StageRecord Record);

/// <summary>One stage's folder in a run, with the marker that claims it and says whether it is finished.</summary>
/// <param name="run">The run's folder, as a full path.</param>
/// <param name="name">The stage's folder, from there.</param>
internal sealed class StageFolder(string run, string name)
{
    /// <summary>The folder of a run that holds its markers, caches and jobs.</summary>
    public const string State = ".state";

    private const int FormatVersion = 1;

    public string Name => name;

    public string Folder { get; } = Path.GetFullPath(name, run);

    private string MarkerPath => Path.Combine(run, State, "stages", name + ".json");

    /// <summary>The command that writes such a folder.</summary>
    private string Writer =>
        name.Split('/')[0] switch
        {
            "corpora" => "polish",
            "release" or "select" => "curate",
            "reverify" => "verify",
            var command => command,
        };

    /// <summary>Every folder that a stage of some run has written here.</summary>
    public static IEnumerable<StageFolder> Claimed(string run) =>
        FolderContent
            .Names(Path.Combine(run, State, "stages"))
            .Select(marker => new StageFolder(run, Path.ChangeExtension(marker, null)));

    /// <summary>The completion for this key, if the results are still as the stage left them.</summary>
    public Completion? Finished(string key) =>
        ReadMarker() is { FormatVersion: FormatVersion, Completion: { } done }
        && done.Key == key
        && (done.Stamp == FolderContent.Stamp(Folder) || done.Hash == FolderContent.Hash(Folder))
            ? done
            : null;

    /// <exception cref="InputException">The folder holds files that no stage wrote.</exception>
    public void CheckOwner()
    {
        if (
            !File.Exists(MarkerPath)
            && (File.Exists(Folder) || (Directory.Exists(Folder) && Directory.EnumerateFileSystemEntries(Folder).Any()))
        )
        {
            throw new InputException(
                $"{Folder} was not written by `repro all`, "
                    + "which needs the folder for itself. Move it away, or choose another --out."
            );
        }
    }

    /// <summary>Claims the folder and marks it unfinished.</summary>
    public void Begin()
    {
        // Version 0.1.0 kept no list of a corpus's files, but its marker can vouch for all of them together.
        var isUnlisted = Writer == "polish" && !Directory.Exists(Path.Combine(Folder, OutputFolder.State));
        var isVouchedFor = isUnlisted && ReadMarker()?.Completion?.Hash == FolderContent.Hash(Folder);
        if (isVouchedFor)
        {
            using var output = new OutputFolder(Folder, Writer);
            output.Claim(FolderContent.Names(Folder));
        }

        Json.WriteFile(MarkerPath, new Marker(FormatVersion, null));
    }

    /// <summary>Writes all the stage's files anew, so that nothing of an earlier input list survives.</summary>
    /// <param name="write">Lays the files out in the folder that it is given.</param>
    public T Rewrite<T>(Func<string, T> write)
    {
        using var output = new OutputFolder(Folder, Writer);
        var result = write(output.Draft);
        output.CommitWhole();
        return result;
    }

    public Completion Finish(string key, string means, StageRecord record)
    {
        var done = new Completion(key, means, FolderContent.Hash(Folder), FolderContent.Stamp(Folder), record);
        Json.WriteFile(MarkerPath, new Marker(FormatVersion, done));
        return done;
    }

    /// <summary>Moves results that no longer belong to the run out of sight of its readers.</summary>
    /// <returns>Where they are now, if there were any.</returns>
    public string? SetAside()
    {
        if (!File.Exists(MarkerPath) || !Directory.Exists(Folder))
        {
            return null;
        }

        var stale = Path.Combine(run, State, "stale", name);
        bool hadResults;
        using (var output = new OutputFolder(Folder, Writer))
        {
            hadResults = output.MoveFilesTo(stale);
        }

        // The marker stays with files of the user's, so that the stage may come back beside them.
        if (!Directory.EnumerateFileSystemEntries(Folder).Any())
        {
            Directory.Delete(Folder);
            File.Delete(MarkerPath);
        }

        return hadResults ? stale : null;
    }

    private Marker? ReadMarker() =>
        File.Exists(MarkerPath) ? Json.ReadOrNull<Marker>(File.ReadAllBytes(MarkerPath)) : null;

    private sealed record Marker(int FormatVersion, Completion? Completion);
}
