using System.CommandLine;

namespace LeanPolish.Cli;

internal static class CountCommand
{
    private static readonly PathList Files = new("FILE", "Lean files.");

    public static Command Create() =>
        new Subcommand("count", "Count bytes, tokens and lines as the paper does.", "repro count Proof.lean", Run)
        {
            Files,
            CommonOptions.Json,
        };

    private static int Run(ParseResult parsed)
    {
        var counts = parsed.GetRequiredValue(Files).Select(Count).ToList();
        Terminal.Print(parsed, new { Files = counts }, _ =>
        {
            Console.WriteLine("bytes\ttokens\twith comments\tlines\tfile");
            counts.ForEach(Print);
        });
        return ExitCode.Done;
    }

    private static void Print(FileCount count) =>
        Console.WriteLine($"{count.Bytes}\t{count.Tokens}\t{count.TokensWithComments}\t{count.Lines}\t{count.File}");

    private static FileCount Count(string file)
    {
        var source = SourceText.Read(file);
        if (source.EncodingProblem is { } problem)
        {
            throw new InputException($"{file}: {problem}");
        }

        var size = TextSize.Of(source);
        return new(
            file,
            size.Bytes,
            size.Tokens,
            Tokens.CountWithComments(source.Text),
            size.Lines,
            Lines.CountNonBlank(source.Text)
        );
    }

    private sealed record FileCount(
        string File,
        int Bytes,
        int Tokens,
        int TokensWithComments,
        int Lines,
        int NonblankLines
    );
}
