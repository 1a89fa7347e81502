using System.CommandLine;
using LeanPolish.Pipeline;

namespace LeanPolish.Cli;

/// <summary>What a cluster's node runs. People have no use for it.</summary>
internal static class TaskCommand
{
    public static Command Create()
    {
        var folder = new Argument<string>("FOLDER");
        var command = new Command(WorkOrder.Subcommand, "Carry out one task of a job array.") { folder };
        command.Hidden = true;
        command.SetAction(
            (parsed, cancel) =>
                WorkOrder.Read(parsed.GetRequiredValue(folder)).RunAsync(progress: null, Terminal.Say, cancel)
        );
        return command;
    }
}
