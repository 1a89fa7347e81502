using LeanPolish.Core;

namespace LeanPolish.Curate;

/// <summary>A release that is built out of sight, and takes the place of an earlier one only when it is whole.</summary>
internal sealed class StagedRelease : IDisposable
{
    private readonly string target;
    private readonly string work;
    private readonly bool madeTarget;

    public StagedRelease(string target, IEnumerable<string> inputs)
    {
        this.target = Path.GetFullPath(target);
        var taken = ReleaseLayout.Entries.Select(entry => Path.Combine(this.target, entry)).Where(Path.Exists).ToList();
        if (inputs.FirstOrDefault(input => taken.Any(entry => IsWithin(Path.GetFullPath(input), entry))) is { } inside)
        {
            throw new InputException(
                $"The release in {target} would replace its own input {inside}. Choose another --out."
            );
        }

        if (taken.Count > 0 && !ReleaseManifest.IsOurs(this.target))
        {
            throw new InputException(
                $"{taken[0]} is not part of a release that this tool wrote, and would be replaced. Choose another --out, or move it away."
            );
        }

        madeTarget = !Directory.Exists(this.target);
        work = Path.Combine(this.target, $".{Guid.NewGuid():N}{AtomicFile.PartialSuffix}");
        Folder = Directory.CreateDirectory(Path.Combine(work, "new")).FullName;
    }

    public string Folder { get; }

    public void Commit()
    {
        // The manifest leaves last and arrives first, so a swap that is cut short can be seen by verifying, and run again.
        Move(ReleaseLayout.Entries.Reverse(), target, Directory.CreateDirectory(Path.Combine(work, "old")).FullName);
        Move(ReleaseLayout.Entries, Folder, target);
    }

    public void Dispose()
    {
        Directory.Delete(work, recursive: true);
        if (madeTarget && !Directory.EnumerateFileSystemEntries(target).Any())
        {
            Directory.Delete(target);
        }
    }

    private static bool IsWithin(string path, string entry) =>
        path == entry || path.StartsWith(entry + Path.DirectorySeparatorChar, StringComparison.Ordinal);

    private static void Move(IEnumerable<string> entries, string from, string to)
    {
        foreach (var entry in entries.Where(entry => Path.Exists(Path.Combine(from, entry))))
        {
            Directory.Move(Path.Combine(from, entry), Path.Combine(to, entry));
        }
    }
}
