using System.Text;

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
        using var output = new OutputFolder(scratch, "all");
        Unpack(aside, output);
        return aside;
    }

    /// <summary>
    /// Makes the data folder hold the bundled corpus as this tool has it. Other manifests carry no data.
    /// </summary>
    public void Unpack(Manifest manifest, OutputFolder output)
    {
        if (!CarriesData)
        {
            return;
        }

        var data = Folders.Relative(output.Folder, manifest.Data);
        foreach (
            var (place, resource) in Resources.Where(file => file.Key.StartsWith(QuickData, StringComparison.Ordinal))
        )
        {
            AtomicFile.WriteBytes(output.DraftOf(data, place[QuickData.Length..]), Bytes(resource));
        }

        // An earlier version of the tool may have bundled other proofs.
        output.Commit(isOutdated: file => file.EndsWith(".lean", StringComparison.Ordinal));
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

    private static byte[] Bytes(string resource)
    {
        using var stream = typeof(ManifestSource).Assembly.GetManifestResourceStream(resource)!;
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }
}
