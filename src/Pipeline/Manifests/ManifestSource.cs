using System.Text;
using LeanPolish.Core;

namespace LeanPolish.Pipeline;

/// <summary>Finds the manifest that the options name: a file, or one that travels inside the tool.</summary>
internal sealed class ManifestSource(RunOptions options)
{
    public const string Quick = "quick";
    public const string Paper = "paper";

    private const string Prefix = "manifests/";
    private const string QuickData = $"{Prefix}{Quick}/";

    private readonly string name = options.Manifest ?? Quick;

    public bool IsBundled => options.Manifest is null || (name is Quick or Paper && !File.Exists(name));

    private bool CarriesData => IsBundled && name == Quick && options.Data is null;

    /// <summary>The names of the embedded files, by their paths with forward slashes.</summary>
    private static Dictionary<string, string> Resources =>
        typeof(ManifestSource).Assembly.GetManifestResourceNames().ToDictionary(name => name.Replace('\\', '/'));

    /// <summary>Reads the manifest, and writes nothing.</summary>
    public Manifest Read() => Read(FileList.Resolve(".", options.Out));

    /// <summary>The manifest for a command that only looks. A bundled corpus goes to the scratch folder.</summary>
    public Manifest ReadAside(string scratch)
    {
        var manifest = Read();
        if (!CarriesData || Directory.Exists(manifest.Data))
        {
            return manifest;
        }

        var aside = Read(scratch);
        Unpack(aside);
        return aside;
    }

    /// <summary>Makes the data folder hold the bundled corpus as this tool has it. Other manifests carry no data.</summary>
    public void Unpack(Manifest manifest)
    {
        if (!CarriesData)
        {
            return;
        }

        var bundled = new List<string>();
        foreach (var (place, resource) in Resources)
        {
            if (place.StartsWith(QuickData, StringComparison.Ordinal))
            {
                var path = manifest.PathOf(place[QuickData.Length..]);
                WriteIfChanged(path, Bytes(resource));
                bundled.Add(path);
            }
        }

        foreach (var folder in bundled.Select(path => Path.GetDirectoryName(path)!).Distinct())
        {
            FolderContent.RemovePartials(folder, SearchOption.TopDirectoryOnly);
        }

        // An earlier version of the tool may have bundled other proofs.
        var folders = manifest.File.Corpus.Select(corpus => manifest.PathOf(corpus.Path));
        var present = folders.SelectMany(folder => Directory.GetFiles(folder, "*.lean"));
        foreach (var path in present.Except(bundled))
        {
            File.Delete(path);
        }
    }

    private Manifest Read(string run)
    {
        var manifest = IsBundled ? ReadBundled(run) : ReadFile();
        return options.Data is null ? manifest : manifest with { Data = FileList.Resolve(".", options.Data) };
    }

    private Manifest ReadBundled(string run)
    {
        var text = Encoding.UTF8.GetString(Bytes(Resources[$"{Prefix}{name}.toml"]));

        // The paper's manifest keeps its data beside manifests/, which for the bundled copy is the current folder.
        var folder = name == Quick ? Path.Combine(run, "bundled") : Prefix;
        return Manifest.Parse(name, text, folder);
    }

    private Manifest ReadFile()
    {
        var path = FileList.Resolve(".", name);
        return Manifest.Parse(name, TextFile.Read(path), Path.GetDirectoryName(path)!);
    }

    private static void WriteIfChanged(string path, byte[] bytes)
    {
        if (!File.Exists(path) || !File.ReadAllBytes(path).SequenceEqual(bytes))
        {
            AtomicFile.WriteBytes(path, bytes);
        }
    }

    private static byte[] Bytes(string resource)
    {
        using var stream = typeof(ManifestSource).Assembly.GetManifestResourceStream(resource)!;
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }
}
