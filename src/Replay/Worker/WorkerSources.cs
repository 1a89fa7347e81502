using System.Collections.Immutable;
using System.Text.RegularExpressions;

namespace LeanPolish.Replay;

/// <summary>The worker's Lean modules, by their paths without the extension.</summary>
internal sealed record WorkerSources(ImmutableSortedDictionary<string, string> Texts)
{
    public const string Main = "Main";

    private const string PartList = "LeanPolish/Parts";

    /// <summary>Those that travel inside this assembly.</summary>
    public static WorkerSources Bundled { get; } = ReadBundled();

    public string Hash => Sha256.OfParts(Texts.Values);

    /// <summary>The names of the optional parts.</summary>
    public IEnumerable<string> Parts =>
        ImportsOf(PartList).Where(module => module == ModuleOf(Path.GetFileName(module))).Select(Path.GetFileName)!;

    public static string ModuleOf(string part) => $"{PartList}/{part}";

    public IEnumerable<string> ImportsOf(string module) =>
        Header.Of(Texts[module]).Imports.Select(import => import.Replace('.', '/')).Where(Texts.ContainsKey);

    /// <summary>A module, after all that it needs.</summary>
    public IEnumerable<string> InImportOrder(string module) =>
        ImportsOf(module).SelectMany(InImportOrder).Append(module).Distinct();

    public WorkerSources Without(string part) =>
        new(Texts.SetItem(PartList, Regex.Replace(Texts[PartList], $@"(?m)^.*\b{part}\b.*\n", "")));

    private static WorkerSources ReadBundled()
    {
        var assembly = typeof(WorkerSources).Assembly;
        string Read(string resource)
        {
            using var reader = new StreamReader(assembly.GetManifestResourceStream(resource)!);
            return reader.ReadToEnd();
        }

        var resources = assembly.GetManifestResourceNames().Where(name => Path.GetExtension(name) == ".lean");
        return new(
            resources.ToImmutableSortedDictionary(name => name[..^".lean".Length], Read, StringComparer.Ordinal)
        );
    }
}
