using System.CommandLine;
using LeanPolish.Pipeline;
using LeanPolish.Replay;

namespace LeanPolish.Cli;

internal static class SetupCommand
{
    public static Command Create() =>
        new Subcommand(
            "setup",
            "Make the Lake projects for the Lean and Mathlib that a manifest pins, "
                + "through elan and Mathlib's cache.",
            "repro setup paper --only goedel",
            RunAsync
        )
        {
            ManifestOptions.Manifest,
            ManifestOptions.Only,
            ManifestOptions.Data,
            CommonOptions.Out,
            ManifestOptions.DryRun,
            CommonOptions.Json,
        };

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        var projects = Preparation.Projects(ManifestOptions.Read(parsed));
        var dryRun = parsed.GetValue(ManifestOptions.DryRun);
        if (!dryRun)
        {
            foreach (var project in projects)
            {
                await project.RunAsync(Terminal.Say, cancel);
            }
        }

        Terminal.Print(parsed, new { DryRun = dryRun, Projects = projects }, _ =>
            projects.ForEach(project => Console.WriteLine(Describe(project, dryRun)))
        );
        return ExitCode.Done;
    }

    private static string Describe(ProjectSetup project, bool dryRun)
    {
        var pins = project.Mathlib is null ? project.Toolchain : $"{project.Toolchain} with Mathlib {project.Mathlib}";
        return dryRun
            ? $"{project.Folder} would get {pins}, by: {string.Join("; ", project.Commands)}"
            : $"{project.Folder} is ready: {pins}";
    }
}
