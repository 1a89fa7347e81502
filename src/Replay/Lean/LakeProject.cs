using System.Text.Json.Nodes;
using Tomlyn;
using Tomlyn.Model;

namespace LeanPolish.Replay;

/// <summary>A Lake project's module names and Lean options, which <c>lake env</c> does not pass on.</summary>
internal sealed class LakeProject(string root, TomlTable configuration)
{
    private const string LeanLakefile = "lakefile.lean";
    private const string TomlLakefile = "lakefile.toml";

    private readonly LakeTarget package = new(configuration);

    public string Root { get; } = root;

    public string MathlibRevision
    {
        get
        {
            var mathlib = Dependencies().FirstOrDefault(dependency => (string?)dependency["name"] == "mathlib");
            return (string?)mathlib?["rev"] ?? "unknown";
        }
    }

    private string Sources => Path.Combine(Root, package.SourceFolder);

    public static bool IsRoot(string folder) =>
        File.Exists(Path.Combine(folder, LeanLakefile)) || File.Exists(Path.Combine(folder, TomlLakefile));

    /// <summary>The nearest folder at or above a path that holds a lakefile.</summary>
    public static string? RootAbove(string path) => Folders.SelfAndAbove(Path.GetFullPath(path)).FirstOrDefault(IsRoot);

    /// <summary>As <see cref="RootAbove"/>, but a downloaded dependency is built by the project that requires it.</summary>
    public static string? WorkspaceAbove(string path)
    {
        var root = RootAbove(path);
        var downloads = root?.LastIndexOf(
            Path.Combine(Path.DirectorySeparatorChar + ".lake", "packages"),
            StringComparison.Ordinal
        );
        return downloads > 0 && IsRoot(root![..downloads.Value]) ? root[..downloads.Value] : root;
    }

    public static async Task<LakeProject> ReadAsync(string root, string lake, CancellationToken cancel)
    {
        if (!File.Exists(Path.Combine(root, LeanLakefile)))
        {
            return Parse(root, await File.ReadAllTextAsync(Path.Combine(root, TomlLakefile), cancel));
        }

        using var scratch = new ScratchFolder();
        var translated = Path.Combine(scratch.Path, TomlLakefile);
        var result = await Programs.RunAsync(lake, ["translate-config", "toml", translated], root, cancel);
        if (!result.IsSuccess)
        {
            throw new InputException(
                $"Lake cannot read the lakefile in {root}: {Programs.Complaint(result)}. "
                    + "Run `lake build` there and mend what it reports."
            );
        }

        return Parse(root, await File.ReadAllTextAsync(translated, cancel));
    }

    public static LakeProject Parse(string root, string toml) =>
        new(root, TomlSerializer.Deserialize<TomlTable>(toml) ?? []);

    /// <summary>
    /// A file that Lake builds gets the options of its package and library. Any other gets none, as under
    /// <c>lake env lean</c>, which is how provers' harnesses check their texts.
    /// </summary>
    public LeanModule ModuleAt(string path) => BuiltModuleAt(path) ?? new(ModuleName(Sources, path), []);

    /// <summary>As <see cref="ModuleAt"/>, but null for a file that Lake does not build.</summary>
    internal LeanModule? BuiltModuleAt(string path)
    {
        foreach (var target in package.Targets)
        {
            var folder = Path.Combine(Sources, target.SourceFolder);
            var name = ModuleName(folder, path);
            if (Path.GetExtension(path) == ".lean" && Folders.Contains(folder, path) && target.Holds(name))
            {
                return new(name, [.. package.Options, .. target.Options]);
            }
        }

        return null;
    }

    /// <summary>The folder of the dependency that holds a file, if one does.</summary>
    internal string? DependencyHolding(string path)
    {
        var owner = RootAbove(path);
        if (owner is null || Path.GetRelativePath(Root, owner) == ".")
        {
            return null;
        }

        var local = Dependencies().Select(dependency => (string?)dependency["dir"]).OfType<string>();
        var isLocal = local.Any(folder => Path.GetRelativePath(Path.Combine(Root, folder), owner) == ".");
        var downloads = (string?)Manifest()?["packagesDir"] ?? Path.Combine(".lake", "packages");
        return isLocal || Folders.Contains(Path.Combine(Root, downloads), owner) ? owner : null;
    }

    /// <summary>The module name of a file below a folder; for a file elsewhere, its bare name.</summary>
    internal static string ModuleName(string folder, string path)
    {
        var relative = Path.ChangeExtension(Path.GetRelativePath(folder, path), null);
        var parts = relative.Split(Path.DirectorySeparatorChar);
        var names = parts[0] == ".." ? parts[^1..] : parts;
        return string.Join('.', names.Select(AsIdentifier));
    }

    private static string AsIdentifier(string name)
    {
        var plain = string.Concat(name.Select(c => char.IsLetterOrDigit(c) ? c : '_'));
        return plain == "" || char.IsDigit(plain[0]) ? "M" + plain : plain;
    }

    private JsonNode? Manifest()
    {
        var path = Path.Combine(Root, "lake-manifest.json");
        return File.Exists(path) ? JsonNode.Parse(File.ReadAllText(path)) : null;
    }

    private IEnumerable<JsonNode> Dependencies() => Manifest()?["packages"]?.AsArray().OfType<JsonNode>() ?? [];
}
