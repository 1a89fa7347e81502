using System.CommandLine;

namespace LeanPolish.Cli;

/// <summary>A command whose help shows an example. Its work gives the exit code.</summary>
internal sealed class Subcommand : Command
{
    public Subcommand(string name, string summary, string example, Func<ParseResult, int> run)
        : this(name, summary, example) => SetAction(run);

    public Subcommand(string name, string summary, string example, Func<ParseResult, CancellationToken, Task<int>> run)
        : this(name, summary, example) => SetAction(run);

    private Subcommand(string name, string summary, string example)
        : base(name, $"{summary}\nExample: {example}") { }

    /// <summary>Lets a group of flags stand in the command's list as one flag does.</summary>
    public void Add(IEnumerable<Option> flags) => flags.ToList().ForEach(Add);
}
