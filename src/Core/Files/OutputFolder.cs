namespace LeanPolish.Core;

/// <summary>
/// The folder that a command writes to. The command writes under <see cref="Draft"/>, and <see cref="Commit"/> moves
/// the files into place. It replaces and removes only files that the tool wrote and that nobody has changed since.
/// </summary>
internal sealed class OutputFolder : IDisposable
{
    /// <summary>The hidden folder that holds each writer's list of files, its lock and its draft.</summary>
    public const string State = ".leanpolish";

    private readonly string shownAs;
    private readonly bool existed;
    private readonly FileStream held;
    private readonly WrittenFiles written;

    /// <summary>Takes the writer's lock, and removes what killed runs have left.</summary>
    /// <param name="folder">The folder. It is created if need be.</param>
    /// <param name="writer">The command. Different commands can share a folder, even at the same time.</param>
    /// <param name="inputs">Files and folders that the command reads, and so must not replace.</param>
    /// <exception cref="InputException">The same command is already running there.</exception>
    public OutputFolder(string folder, string writer, params IEnumerable<string> inputs)
    {
        shownAs = folder;
        Folder = Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder));
        Draft = Path.Combine(Folder, State, writer + AtomicFile.PartialSuffix);
        existed = Directory.Exists(Folder);
        held = Lock(writer);
        try
        {
            ScratchFolder.RemoveAbandoned(Path.GetTempPath());
            AtomicFile.RemoveAbandoned(Folder);
            FolderContent.Remove(Draft);
            Directory.CreateDirectory(Draft);
            written = new(Folder, writer);
            RefuseToReplace(inputs);
        }
        catch
        {
            FolderContent.Remove(Draft);
            held.Dispose();
            throw;
        }
    }

    /// <summary>The full path of the folder.</summary>
    public string Folder { get; }

    /// <summary>An empty folder, in which files are laid out as they are to lie in <see cref="Folder"/>.</summary>
    public string Draft { get; }

    /// <summary>For a folder that the command writes anew, and in which it therefore may read nothing.</summary>
    public static void RequireOutside(string folder, IEnumerable<string?> inputs)
    {
        var inside = inputs.OfType<string>().FirstOrDefault(path => Folders.Contains(folder, path));
        if (inside is not null)
        {
            throw new InputException($"{inside} lies in the folder that this run writes. Choose another --out.");
        }
    }

    /// <summary>Where to write the file that is to have this name.</summary>
    public string DraftOf(params string[] name) => Path.Combine([Draft, .. name]);

    /// <summary>Lists files as the writer's, where something else shows that it wrote them as they are.</summary>
    public void Claim(IEnumerable<string> names) =>
        written.Add([.. names.Select(name => WrittenFile.Of(Folder, name))]);

    /// <summary>Commits the draft as the writer's whole output, so that its other files go.</summary>
    public void CommitWhole() => Commit(isOutdated: _ => true);

    /// <summary>Moves the draft's files into place, and leaves the draft empty.</summary>
    /// <param name="isOutdated">
    /// Picks, by their relative names, the writer's earlier files that go if the draft lacks them.
    /// </param>
    /// <exception cref="InputException">A file of the user's is in the way. Nothing has been changed then.</exception>
    public void Commit(Func<string, bool>? isOutdated = null)
    {
        var drafted = FolderContent
            .Files(Draft, enters: _ => true)
            .Select(name => WrittenFile.Of(Draft, name))
            .ToList();
        var outdated = written.Names.Where(isOutdated ?? (_ => false)).Except(drafted.Select(file => file.Name));
        var removed = outdated.ToDictionary(name => name, Present);
        var replaced = drafted.ToDictionary(file => file, file => Present(file.Name));
        foreach (var old in removed.Values.OfType<WrittenFile>())
        {
            RequireOurs(old, "removed");
        }

        foreach (var (file, old) in replaced.Where(pair => pair.Key != pair.Value))
        {
            RequireRoom(file.Name, old);
        }

        // Listed first, so that a run which is killed among the moves still knows both the old files and the new.
        written.Add(drafted);
        foreach (var (name, old) in removed)
        {
            Remove(name, old);
        }

        foreach (var (file, old) in replaced)
        {
            Place(file, old);
        }

        FolderContent.Remove(Draft);
        Directory.CreateDirectory(Draft);
    }

    /// <summary>Moves the writer's unchanged files to another folder. All other files stay.</summary>
    /// <returns>Whether there were any.</returns>
    public bool MoveFilesTo(string other)
    {
        var own = written.Names.Select(Present).OfType<WrittenFile>().Where(written.Has).ToList();
        foreach (var file in own)
        {
            Move(file.Name, Folder, other);
            Remove(file.Name, old: null);
        }

        return own.Count > 0;
    }

    public void Dispose()
    {
        using (held)
        {
            FolderContent.Remove(Draft);
            written.Save();
        }

        RemoveIfEmpty(Path.Combine(Folder, State));
        if (!existed)
        {
            RemoveIfEmpty(Folder);
        }
    }

    private static IEnumerable<string> FoldersAbove(string name) =>
        Folders.SelfAndAbove(name).Skip(1).Where(above => above != "");

    private static void Move(string name, string from, string to)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Path.Combine(to, name))!);
        File.Move(Path.Combine(from, name), Path.Combine(to, name), overwrite: true);
    }

    private static void RemoveIfEmpty(string path)
    {
        var folder = new DirectoryInfo(path);
        if (folder is { Exists: true, LinkTarget: null } && !folder.EnumerateFileSystemInfos().Any())
        {
            folder.Delete();
        }
    }

    /// <summary>The system lets go of the lock when its holder dies, so it is never stale.</summary>
    private FileStream Lock(string writer)
    {
        var path = Path.Combine(Directory.CreateDirectory(Path.Combine(Folder, State)).FullName, $"{writer}.lock");
        try
        {
            return new(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, 1, FileOptions.DeleteOnClose);
        }
        catch (IOException error) when (File.Exists(path))
        {
            throw new InputException(
                $"Another run is using {shownAs}. Wait for it to end, or choose another folder.",
                error
            );
        }
    }

    private void RefuseToReplace(IEnumerable<string> inputs)
    {
        var inside = inputs.Where(input => Folders.Contains(Folder, input) && !Folders.Contains(input, Folder));
        var own = inside.FirstOrDefault(input => written.Names.Any(name => Folders.Contains(input, PathOf(name))));
        if (own is not null)
        {
            throw new InputException($"Writing to {shownAs} would replace its own input {own}. Choose another --out.");
        }
    }

    private WrittenFile? Present(string name) => File.Exists(PathOf(name)) ? WrittenFile.Of(Folder, name) : null;

    private string PathOf(string name) => Path.Combine(Folder, name);

    private void RequireRoom(string name, WrittenFile? old)
    {
        var obstacle = Directory.Exists(PathOf(name)) ? name : FoldersAbove(name).FirstOrDefault(IsFile);
        if (obstacle is not null)
        {
            throw InTheWay(obstacle, "replaced");
        }

        if (old is not null)
        {
            RequireOurs(old, "replaced");
        }
    }

    private bool IsFile(string name) => File.Exists(PathOf(name));

    private void RequireOurs(WrittenFile old, string fate)
    {
        var isLink = new FileInfo(PathOf(old.Name)).LinkTarget is not null;
        if (isLink || !(written.Has(old) || written.AnotherWriterHas(old)))
        {
            throw InTheWay(old.Name, fate);
        }
    }

    private InputException InTheWay(string name, string fate)
    {
        var why = written.Lists(name) ? "was changed after this tool wrote it" : "was not written by this tool";
        return new($"{Path.Combine(shownAs, name)} {why}, and would be {fate}. Move it away, or choose another --out.");
    }

    private void Remove(string name, WrittenFile? old)
    {
        if (old is not null && written.Has(old))
        {
            KeepIfInDoubt(old);
            File.Delete(PathOf(name));
        }

        written.Forget(name);
        foreach (var above in FoldersAbove(name))
        {
            RemoveIfEmpty(PathOf(above));
        }
    }

    private void Place(WrittenFile file, WrittenFile? old)
    {
        var newFolder = FoldersAbove(file.Name).LastOrDefault(above => !Directory.Exists(PathOf(above)));
        if (newFolder is not null)
        {
            PlaceFolder(newFolder);
        }

        if (file != old && File.Exists(DraftOf(file.Name)))
        {
            KeepIfInDoubt(old);
            Move(file.Name, Draft, Folder);
        }

        written.Settle(file);
    }

    /// <summary>A new folder arrives by one rename, so that no reader sees half of it.</summary>
    private void PlaceFolder(string name)
    {
        try
        {
            Directory.Move(DraftOf(name), PathOf(name));
        }
        catch (IOException)
        {
            // It goes to another disk, so its files go one by one.
            Directory.CreateDirectory(PathOf(name));
        }
    }

    private void KeepIfInDoubt(WrittenFile? old)
    {
        if (old is not null && written.OnlyAssumes(old))
        {
            Move(old.Name, Folder, Path.Combine(Folder, State, "replaced"));
        }
    }
}
