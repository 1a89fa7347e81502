using System.CommandLine;
using System.Text;
using LeanPolish.Core;

namespace LeanPolish.Cli;

/// <summary>Finds the manifest that a command names: a file, or one that travels inside the tool.</summary>
internal sealed class ManifestSource(ParseResult parsed)
{
    private const string Quick = "quick",
        Paper = "paper",
        Prefix = "manifests/";

    private readonly string name = parsed.GetValue(Argument) ?? Quick;

    public static Argument<string?> Argument { get; } =
        new("MANIFEST")
        {
            Description = $"A TOML file, or one of the bundled manifests: {Quick} (the default) or {Paper}.",
            Arity = ArgumentArity.ZeroOrOne,
        };

    public static Option<string?> Data { get; } =
        new("--data")
        {
            Description = "The folder of inputs and downloads, in place of the manifest's.",
            HelpName = "DIR",
        };

    public bool IsBundled => parsed.GetValue(Argument) is null || (name is Quick or Paper && !File.Exists(name));

    private bool CarriesData => IsBundled && name == Quick && parsed.GetValue(Data) is null;

    private static Dictionary<string, string> Resources =>
        typeof(ManifestSource)
            .Assembly.GetManifestResourceNames()
            .ToDictionary(resource => resource.Replace('\\', '/'));

    /// <summary>Reads the manifest, and writes nothing.</summary>
    /// <param name="run">The run's folder, in which a bundled corpus has its place.</param>
    public Manifest Read(string run)
    {
        // The paper's manifest keeps its data beside manifests/, which for the bundled copy is the current folder.
        var manifest = IsBundled
            ? Manifest.Parse(
                name,
                Encoding.UTF8.GetString(Bytes(Resources[$"{Prefix}{name}.toml"])),
                name == Quick ? Path.Combine(run, "bundled") : Prefix
            )
            : Manifest.Parse(
                name,
                TextFile.Read(FileList.Resolve(".", name)),
                Path.GetDirectoryName(FileList.Resolve(".", name))!
            );
        return parsed.GetValue(Data) is { } data ? manifest with { Data = FileList.Resolve(".", data) } : manifest;
    }

    /// <summary>Makes the data folder hold the bundled corpus as this tool has it. Other manifests carry no data.</summary>
    public void Unpack(Manifest manifest)
    {
        if (!CarriesData)
        {
            return;
        }

        const string Own = $"{Prefix}{Quick}/";
        var files = Resources
            .Where(resource => resource.Key.StartsWith(Own, StringComparison.Ordinal))
            .ToDictionary(resource => manifest.PathOf(resource.Key[Own.Length..]), resource => Bytes(resource.Value));
        foreach (
            var (path, bytes) in files.Where(file =>
                !File.Exists(file.Key) || !File.ReadAllBytes(file.Key).AsSpan().SequenceEqual(file.Value)
            )
        )
        {
            AtomicFile.WriteBytes(path, bytes);
        }

        foreach (var folder in files.Keys.Select(path => Path.GetDirectoryName(path)!).Distinct())
        {
            FolderContent.RemovePartials(folder, SearchOption.TopDirectoryOnly);
        }

        // An earlier version of the tool may have bundled other proofs.
        manifest
            .File.Corpus.SelectMany(corpus => Directory.GetFiles(manifest.PathOf(corpus.Path), "*.lean"))
            .Except(files.Keys)
            .ToList()
            .ForEach(File.Delete);
    }

    /// <summary>The manifest for a command that only looks. A bundled corpus goes to the scratch folder.</summary>
    public Manifest ReadAside(string run, string scratch)
    {
        var manifest = Read(CarriesData && !Directory.Exists(Read(run).Data) ? scratch : run);
        if (Folders.Contains(scratch, manifest.Data))
        {
            Unpack(manifest);
        }

        return manifest;
    }

    private static byte[] Bytes(string resource)
    {
        using var stream = typeof(ManifestSource).Assembly.GetManifestResourceStream(resource)!;
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }
}
