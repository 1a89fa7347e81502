using System.Text.RegularExpressions;
using CliWrap.Buffered;

namespace LeanPolish.Cli.Tests;

public sealed partial class HelpSpecs
{
    [Fact]
    public async Task Every_command_shows_an_example_and_is_in_the_manual()
    {
        var manual = await File.ReadAllTextAsync(Path.Combine(Places.Root, "docs", "commands.md"));
        var commands = CommandsIn((await ReproProcess.RunAsync("--help")).Output);
        commands.AddRange(
            CommandsIn((await ReproProcess.RunAsync("learn", "--help")).Output).Select(name => $"learn {name}")
        );

        Assert.Contains("polish", commands);
        foreach (var command in commands)
        {
            Assert.Matches(
                $"Example: .*repro {command}",
                (await ReproProcess.RunAsync([.. command.Split(' '), "--help"])).Output
            );
            Assert.Contains($"`repro {command}", manual);
        }
    }

    [Fact]
    public async Task Version_is_the_packages() =>
        Assert.StartsWith(ToolVersion.Number, (await ReproProcess.RunAsync("--version")).Output);

    [Theory]
    [InlineData("polish")]
    [InlineData("replay")]
    [InlineData("count")]
    [InlineData("learn", "controls")]
    public async Task A_misspelled_flag_is_not_taken_for_a_path(params string[] command)
    {
        var result = await ReproProcess.RunAsync([.. command, Places.Root, "--fixpont"]);

        Assert.Equal(2, result.ExitCode);
        Assert.Contains($"{command[^1]} has no flag --fixpont", result.Error);
    }

    [NeedsFact("bash")]
    public async Task Bash_completes_a_flag()
    {
        var script = $$"""
            repro() { dotnet '{{Path.Combine(AppContext.BaseDirectory, "repro.dll")}}' "$@"; }
            source <(repro completion bash)
            COMP_LINE='repro polish --fixp' COMP_POINT=19 _repro repro --fixp
            echo "${COMPREPLY[@]}"
            """;

        Assert.Equal(
            "--fixpoint\n",
            (await CliWrap.Cli.Wrap("bash").WithArguments(["-c", script]).ExecuteBufferedAsync()).StandardOutput
        );
    }

    private static List<string> CommandsIn(string help) =>
        [
            .. CommandName()
                .Matches(help[help.IndexOf("Commands:", StringComparison.Ordinal)..])
                .Select(match => match.Groups[1].Value),
        ];

    [GeneratedRegex(@"^  ([a-z]+)\b", RegexOptions.Multiline)]
    private static partial Regex CommandName();
}
