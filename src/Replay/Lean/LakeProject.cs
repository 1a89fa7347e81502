using System.Globalization;
using System.Text.Json.Nodes;
using LeanPolish.Core;
using Tomlyn;
using Tomlyn.Model;

namespace LeanPolish.Replay;

/// <summary>A Lake project's module names and Lean options, which <c>lake env</c> does not pass on.</summary>
public sealed class LakeProject(string root, TomlTable configuration)
{
    private static readonly string[] Lakefiles = ["lakefile.lean", "lakefile.toml"];

    public string Root { get; } = root;

    public string MathlibRevision =>
        Path.Combine(Root, "lake-manifest.json") is var manifest
        && File.Exists(manifest)
        && JsonNode
            .Parse(File.ReadAllText(manifest))
            ?["packages"]?.AsArray()
            .FirstOrDefault(package => (string?)package?["name"] == "mathlib")
            ?["rev"]
            is { } revision
            ? (string)revision!
            : "unknown";

    public static bool IsRoot(string folder) => Lakefiles.Any(name => File.Exists(Path.Combine(folder, name)));

    /// <summary>The nearest folder at or above a path that holds a lakefile.</summary>
    public static string? RootAbove(string path)
    {
        var folder = Path.GetFullPath(path);
        while (folder is not null && !IsRoot(folder))
        {
            folder = Path.GetDirectoryName(folder);
        }

        return folder;
    }

    public static async Task<LakeProject> ReadAsync(string root, string lake, CancellationToken cancel)
    {
        if (!File.Exists(Path.Combine(root, Lakefiles[0])))
        {
            return Parse(root, await File.ReadAllTextAsync(Path.Combine(root, Lakefiles[1]), cancel));
        }

        var translated = Path.Combine(Path.GetTempPath(), $"leanpolish-{Guid.NewGuid():N}.toml");
        try
        {
            var result = await Programs.RunAsync(lake, ["translate-config", "toml", translated], root, cancel);
            return result.IsSuccess
                ? Parse(root, await File.ReadAllTextAsync(translated, cancel))
                : throw new InputException(
                    $"Lake cannot read the lakefile in {root}: {Programs.Complaint(result)}. Run `lake build` there and mend what it reports."
                );
        }
        finally
        {
            File.Delete(translated);
        }
    }

    public static LakeProject Parse(string root, string toml) =>
        new(root, TomlSerializer.Deserialize<TomlTable>(toml) ?? []);

    /// <summary>A file gets the package's options, and those of the library that it belongs to.</summary>
    public LeanModule ModuleAt(string path)
    {
        var sources = Path.Combine(Root, Setting<string>(configuration, "srcDir") ?? "");
        foreach (var library in Setting<IEnumerable<object>>(configuration, "lean_lib")?.OfType<TomlTable>() ?? [])
        {
            var name = ModuleName(Path.Combine(sources, Setting<string>(library, "srcDir") ?? ""), path);
            var roots = Setting<IEnumerable<object>>(library, "roots") ?? [library["name"]];
            if (roots.Any(prefix => $"{name}.".StartsWith($"{prefix}.", StringComparison.Ordinal)))
            {
                return new(name, [.. OptionsIn(configuration), .. OptionsIn(library)]);
            }
        }

        return new(ModuleName(sources, path), [.. OptionsIn(configuration)]);
    }

    /// <summary>The module name of a file below a folder; for a file elsewhere, its bare name.</summary>
    internal static string ModuleName(string folder, string path)
    {
        var parts = Path.ChangeExtension(Path.GetRelativePath(folder, path), null).Split(Path.DirectorySeparatorChar);
        var names = parts[0] == ".." ? parts[^1..] : parts;
        return string.Join(
            '.',
            names
                .Select(name => string.Concat(name.Select(c => char.IsLetterOrDigit(c) ? c : '_')))
                .Select(name => name is [var first, ..] && !char.IsDigit(first) ? name : "M" + name)
        );
    }

    private static T? Setting<T>(TomlTable table, string key)
        where T : class => table.TryGetValue(key, out var value) ? value as T : null;

    private static IEnumerable<KeyValuePair<string, string>> OptionsIn(TomlTable target) =>
        Flatten("", Setting<object>(target, "leanOptions"))
            .Concat(
                from argument in Setting<IEnumerable<object>>(target, "moreLeanArgs")?.OfType<string>() ?? []
                let parts = argument.Split('=', 2)
                where argument.StartsWith("-D", StringComparison.Ordinal) && parts.Length == 2
                select KeyValuePair.Create(parts[0][2..], parts[1])
            );

    private static IEnumerable<KeyValuePair<string, string>> Flatten(string name, object? value) =>
        value switch
        {
            null => [],
            TomlTable table => table.SelectMany(entry =>
                Flatten(name == "" ? entry.Key : $"{name}.{entry.Key}", entry.Value)
            ),
            IEnumerable<object> list => list.OfType<TomlTable>()
                .SelectMany(option => Flatten($"{option["name"]}", option["value"])),
            bool flag => [new(name, flag ? "true" : "false")],
            _ => [new(name, Convert.ToString(value, CultureInfo.InvariantCulture)!)],
        };
}
