using System.CommandLine;

namespace LeanPolish.Cli;

internal static class CompletionCommand
{
    // The script asks the tool itself, through System.CommandLine's [suggest] directive, so it cannot go out of date.
    private const string Bash = """
        _repro() {
          local line=${COMP_LINE:0:COMP_POINT}
          line=${line#* }
          COMPREPLY=($(compgen -W "$("$1" "[suggest:${#line}]" "$line" 2>/dev/null)" -- "$2"))
        }
        complete -o default -F _repro repro
        """;

    public static Command Create() =>
        new Subcommand(
            "completion",
            "Print a script that completes commands and flags.",
            "source <(repro completion bash)",
            Run
        )
        {
            new Argument<string>("SHELL") { Description = "The shell." }.AcceptOnlyFromAmong("bash"),
        };

    private static int Run(ParseResult parsed)
    {
        Console.WriteLine(Bash);
        return ExitCode.Done;
    }
}
