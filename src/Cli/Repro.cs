using System.CommandLine;
using System.CommandLine.Parsing;

namespace LeanPolish.Cli;

/// <summary>The <c>repro</c> command: its subcommands, and how failures become exit codes.</summary>
internal static class Repro
{
    public static async Task<int> RunAsync(string[] args)
    {
        var root = new RootCommand(
            "Shortens Lean 4 proofs with kernel-checked edits, and turns the edits into a dataset."
        )
        {
            AllCommand.Create(),
            PolishCommand.Create(),
            ReplayCommand.Create(),
            VerifyCommand.Create(),
            VetCommand.Create(),
            ServeCommand.Create(),
            AuditCommand.Create(),
            ElaborateCommand.Create(),
            CurateCommand.Create(),
            LearnCommand.Create(),
            CountCommand.Create(),
            CompletionCommand.Create(),
            ReportCommand.Create(),
            FetchCommand.Create(),
            SetupCommand.Create(),
            DoctorCommand.Create(),
            DiffCommand.Create(),
            TaskCommand.Create(),
        };

        var parsed = root.Parse(args);
        if (parsed.Errors.Count > 0)
        {
            return BadUsage(string.Join(' ', parsed.Errors.Select(error => error.Message)));
        }

        if (MisspelledFlag(parsed) is { } flag)
        {
            return BadUsage($"{parsed.CommandResult.Command.Name} has no flag {flag}.");
        }

        // The server hears signals itself, and takes as long as its accepted requests do.
        var isServer = parsed.CommandResult.Command.Name == ServeCommand.Name;
        TimeSpan? timeToStop = isServer ? null : TimeSpan.FromSeconds(30);
        try
        {
            return await parsed.InvokeAsync(
                new() { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = timeToStop }
            );
        }
        catch (MissingToolException error)
        {
            return Fail(error.Message, ExitCode.MissingTool);
        }
        catch (Exception error) when (error is InputException or IOException or UnauthorizedAccessException)
        {
            return Fail(error.Message, ExitCode.BadInput);
        }
        catch (OperationCanceledException)
        {
            return Fail("Interrupted. Run the same command again to go on.", ExitCode.Interrupted);
        }
    }

    /// <summary>A list of paths would take in a misspelled flag, and report it as a missing file.</summary>
    private static string? MisspelledFlag(ParseResult parsed)
    {
        var arguments = parsed.CommandResult.Children.OfType<ArgumentResult>();
        var words = arguments.SelectMany(argument => argument.Tokens).Select(token => token.Value);
        return words.FirstOrDefault(word => word.StartsWith("--", StringComparison.Ordinal) && !Path.Exists(word));
    }

    private static int BadUsage(string message) => Fail($"{message} Add --help to see the usage.", ExitCode.BadInput);

    private static int Fail(string message, int code)
    {
        Console.Error.WriteLine($"repro: {message}");
        return code;
    }
}
