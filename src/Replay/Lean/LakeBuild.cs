using System.Text.RegularExpressions;

namespace LeanPolish.Replay;

/// <summary>The modules of a Lake project, who imports whom, and building some of them.</summary>
internal sealed partial class LakeBuild
{
    // Keeps a command line within what every system allows.
    private const int ModulesPerCall = 200;

    private readonly Toolchain toolchain;
    private readonly Dictionary<string, string> names = [];
    private readonly ILookup<string, string> importers;

    /// <param name="toolchain">Must have a project.</param>
    public LakeBuild(Toolchain toolchain)
    {
        this.toolchain = toolchain;
        var project = toolchain.Project!;
        var visible = new EnumerationOptions
        {
            RecurseSubdirectories = true,
            AttributesToSkip = FileAttributes.Hidden | FileAttributes.ReparsePoint,
        };
        foreach (var path in Directory.EnumerateFiles(project.Root, "*.lean", visible))
        {
            var module = project.BuiltModuleAt(path);
            if (module is not null)
            {
                names[path] = Spelled(path, module.Name.Count('.') + 1);
            }
        }

        var edges =
            from module in names
            from import in Header.Of(SourceText.Read(module.Key)).Imports
            select (Import: Unquoted(import), Importer: module.Value);
        importers = edges.ToLookup(edge => edge.Import, edge => edge.Importer);
    }

    /// <summary>The file's module and all that import it, however indirectly. None if Lake does not build the file.</summary>
    public IReadOnlySet<string> Affected(string path)
    {
        List<string> found = names.TryGetValue(Path.GetFullPath(path), out var own) ? [own] : [];
        var affected = found.ToHashSet();
        for (var at = 0; at < found.Count; at++)
        {
            found.AddRange(importers[found[at]].Where(affected.Add));
        }

        return affected;
    }

    /// <returns>Those of the modules, and of their imports, that fail to build, each with its first error.</returns>
    /// <exception cref="InputException">Lake fails and names no module.</exception>
    public async Task<IReadOnlyDictionary<string, string>> FailuresAsync(
        IEnumerable<string> modules,
        CancellationToken cancel
    )
    {
        var failures = new SortedDictionary<string, string>(StringComparer.Ordinal);
        foreach (var chunk in modules.Order(StringComparer.Ordinal).Chunk(ModulesPerCall))
        {
            var targets = chunk.Select(module => $"+«{module.Replace(".", "».«", StringComparison.Ordinal)}»");
            var result = await Programs.RunAsync(
                toolchain.Program("lake"),
                ["build", .. targets],
                toolchain.Folder,
                cancel
            );

            // An interrupt reaches Lake too.
            cancel.ThrowIfCancellationRequested();
            var failed = FailedJob().Matches($"{result.StandardOutput}\n{result.StandardError}");
            if (!result.IsSuccess && failed.Count == 0)
            {
                throw new InputException(
                    $"`lake build` fails in {toolchain.Folder}: {Programs.Complaint(result)}. Mend that, or pass --no-build."
                );
            }

            foreach (Match job in failed)
            {
                failures.TryAdd(Unquoted(job.Groups["module"].Value), job.Groups["error"].Value.Trim());
            }
        }

        return failures;
    }

    private static string Unquoted(string name) => string.Concat(name.Where(c => c is not ('«' or '»')));

    /// <summary>The name as an <c>import</c> has it, which may hold characters that the worker's name for the module lacks.</summary>
    private static string Spelled(string path, int depth) =>
        string.Join('.', Path.ChangeExtension(path, null).Split(Path.DirectorySeparatorChar)[^depth..]);

    [GeneratedRegex(
        @"^✖ \[\d+/\d+\] \w+ (?<module>(«[^»]*»|[^\s:])+).*(\n(?![✖✔⚠ℹ] |error: ).*)*(\nerror: (?<error>.*))?",
        RegexOptions.Multiline
    )]
    private static partial Regex FailedJob();
}
