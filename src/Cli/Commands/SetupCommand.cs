using System.CommandLine;
using LeanPolish.Core;
using LeanPolish.Pipeline;
using LeanPolish.Replay;

namespace LeanPolish.Cli;

internal static class SetupCommand
{
    public static Command Create()
    {
        var command = new Command(
            "setup",
            CommonOptions.Describe(
                "Make the Lake projects for the Lean and Mathlib that a manifest pins, through elan and Mathlib's cache.",
                "repro setup paper --only goedel"
            )
        )
        {
            ManifestOptions.Manifest,
            ManifestOptions.Only,
            ManifestOptions.Data,
            CommonOptions.Out,
            ManifestOptions.DryRun,
            CommonOptions.Json,
        };
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        var options = ManifestOptions.Read(parsed);
        var manifest = new ManifestSource(options).Read();
        var projects = ProjectsOf(manifest, new Choice(options.Only, manifest).CorporaOf(manifest));
        var dryRun = parsed.GetValue(ManifestOptions.DryRun);
        foreach (var project in dryRun ? [] : projects)
        {
            await project.RunAsync(Terminal.Say, cancel);
        }

        if (parsed.GetValue(CommonOptions.Json))
        {
            Terminal.PrintJson(new { DryRun = dryRun, Projects = projects });
            return;
        }

        foreach (var project in projects)
        {
            var pins = $"{project.Toolchain}{(project.Mathlib is null ? "" : $" with Mathlib {project.Mathlib}")}";
            Console.WriteLine(
                dryRun
                    ? $"{project.Folder} would get {pins}, by: {string.Join("; ", project.Commands)}"
                    : $"{project.Folder} is ready: {pins}"
            );
        }
    }

    private static List<ProjectSetup> ProjectsOf(Manifest manifest, List<CorpusEntry> corpora)
    {
        var projects = corpora
            .Select(corpus => corpus.Lean)
            .Where(lean => lean.Toolchain is not null)
            .Select(lean => new ProjectSetup(manifest.PathOf(lean.Project ?? "."), lean.Toolchain!, lean.Mathlib))
            .Distinct()
            .ToList();
        return projects is [] ? throw new InputException($"{manifest.Name} pins no Lean. Set `toolchain` under [lean].")
            : projects.CountBy(project => project.Folder).FirstOrDefault(folder => folder.Value > 1).Key is { } shared
                ? throw new InputException(
                    $"{manifest.Name} pins two versions for {shared}. Give each its own `project`."
                )
            : projects;
    }
}
