using System.CommandLine;

namespace LeanPolish.Cli;

internal static class CountCommand
{
    public static Command Create()
    {
        var files = new Argument<string[]>("FILE") { Description = "Lean files.", Arity = ArgumentArity.OneOrMore };
        var command = new Command(
            "count",
            CommonOptions.Describe("Count bytes, tokens and lines as the paper does.", "repro count Proof.lean")
        )
        {
            files,
            CommonOptions.Json,
        };
        command.SetAction(parsed =>
        {
            var counts = parsed.GetRequiredValue(files).Select(Count).ToList();
            if (parsed.GetValue(CommonOptions.Json))
            {
                Terminal.PrintJson(new { Files = counts });
                return;
            }

            Console.WriteLine("bytes\ttokens\twith comments\tlines\tfile");
            foreach (var count in counts)
            {
                Console.WriteLine(
                    $"{count.Bytes}\t{count.Tokens}\t{count.TokensWithComments}\t{count.Lines}\t{count.File}"
                );
            }
        });
        return command;
    }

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
