using System.Text;
using System.Text.Json.Serialization;

namespace LeanPolish.Core;

/// <param name="Name">Its path from the output folder, with forward slashes.</param>
/// <param name="Sha256">The hash of its content.</param>
internal sealed record WrittenFile(string Name, string Sha256)
{
    /// <summary>Whether it only looks like an earlier release's output, so that a user may have changed it.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Assumed { get; init; }

    public static WrittenFile Of(string folder, string name) =>
        new(name, Core.Sha256.OfFile(Path.Combine(folder, name)));
}

/// <summary>The files that one writer has put in an <see cref="OutputFolder"/>, kept there as JSON lines.</summary>
internal sealed class WrittenFiles
{
    private readonly string path;
    private readonly Dictionary<string, HashSet<WrittenFile>> versions;
    private bool hasChanged;

    public WrittenFiles(string folder, string writer)
    {
        path = Path.Combine(folder, OutputFolder.State, $"{writer}.jsonl");
        var files = File.Exists(path) ? Read(path) : EarlierOutputs.Find(folder, writer, OfOtherWriters().ToHashSet());
        versions = files.GroupBy(file => file.Name).ToDictionary(same => same.Key, same => same.ToHashSet());
    }

    public IEnumerable<string> Names => versions.Keys;

    public bool Lists(string name) => versions.ContainsKey(name);

    public bool Has(WrittenFile file) => Holds(file) || OnlyAssumes(file);

    public bool OnlyAssumes(WrittenFile file) => !Holds(file) && Holds(file with { Assumed = true });

    public bool AnotherWriterHas(WrittenFile file) => OfOtherWriters().Contains(file);

    /// <summary>
    /// Lists new versions beside the old ones. Only the first call writes the whole list, as calls are many.
    /// </summary>
    public void Add(IReadOnlyList<WrittenFile> files)
    {
        if (!hasChanged)
        {
            hasChanged = true;
            Save();
        }

        using var list = new FileStream(path, FileMode.Append);
        foreach (var file in files)
        {
            Json.WriteLine(list, file);
            versions.TryAdd(file.Name, []);
            versions[file.Name].Add(file);
        }
    }

    /// <summary>The file is in place, so its older versions are gone.</summary>
    public void Settle(WrittenFile file) => versions[file.Name] = [file];

    public void Forget(string name) => hasChanged |= versions.Remove(name);

    public void Save()
    {
        if (!hasChanged)
        {
            return;
        }

        if (versions.Count == 0)
        {
            File.Delete(path);
            return;
        }

        var files = versions.Values.SelectMany(same => same);
        Json.WriteLines(path, files.OrderBy(file => file.Name, StringComparer.Ordinal));
    }

    /// <summary>A killed run may have left half a line, whose file it had not moved yet.</summary>
    private static IEnumerable<WrittenFile> Read(string list) =>
        from line in File.ReadLines(list)
        let file = Json.ReadOrNull<WrittenFile>(Encoding.UTF8.GetBytes(line))
        where file?.Name is not null && Folders.StaysInside(file.Name)
        select file;

    private bool Holds(WrittenFile file) => versions.GetValueOrDefault(file.Name)?.Contains(file) ?? false;

    private IEnumerable<WrittenFile> OfOtherWriters() =>
        Directory.GetFiles(Path.GetDirectoryName(path)!, "*.jsonl").Where(list => list != path).SelectMany(Read);
}
