using System.CommandLine;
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
                "Make the Lake projects for the Lean and Mathlib that a manifest pins, "
                    + "through elan and Mathlib's cache.",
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
        var projects = Preparation.Projects(ManifestOptions.Read(parsed));
        var dryRun = parsed.GetValue(ManifestOptions.DryRun);
        if (!dryRun)
        {
            foreach (var project in projects)
            {
                await project.RunAsync(Terminal.Say, cancel);
            }
        }

        if (parsed.GetValue(CommonOptions.Json))
        {
            Terminal.PrintJson(new { DryRun = dryRun, Projects = projects });
            return;
        }

        foreach (var project in projects)
        {
            Console.WriteLine(Describe(project, dryRun));
        }
    }

    private static string Describe(ProjectSetup project, bool dryRun)
    {
        var pins = project.Mathlib is null ? project.Toolchain : $"{project.Toolchain} with Mathlib {project.Mathlib}";
        return dryRun
            ? $"{project.Folder} would get {pins}, by: {string.Join("; ", project.Commands)}"
            : $"{project.Folder} is ready: {pins}";
    }
}
