using System.Text.RegularExpressions;

namespace LeanPolish.Replay;

/// <summary>A problem as Lean read it.</summary>
/// <param name="Text">The benchmark's text in the spelling that compiled, without what it borrowed.</param>
/// <param name="Elaborated">Its terms, or its errors.</param>
internal sealed record PosedProblem(string Text, Elaborated Elaborated)
{
    public bool IsRespelt { get; init; }

    public bool HasOwnImports => Header.Of(Text).Key != "";
}

/// <summary>
/// Elaborates problems. One that does not stand alone borrows the names of an answer's imports and opened namespaces,
/// and nothing else of it.
/// </summary>
/// <param name="elaborate">Has Lean read one file.</param>
internal sealed partial class ProblemPoser(Func<string, Task<Elaborated>> elaborate)
{
    /// <summary>The first reading of the problem that compiles; failing that, its plainest one.</summary>
    public async Task<PosedProblem> PoseAsync(Sample sample)
    {
        var problem = sample.Problem!;
        PosedProblem? plain = null;
        foreach (var text in problem.Spellings)
        {
            foreach (var (file, borrowsOpens) in Files(text, sample))
            {
                var elaborated = await elaborate(file);
                var isRespelt = text != problem.Text && text != problem.AnsweredText;
                var posed = new PosedProblem(text, elaborated) { IsRespelt = isRespelt };
                if (elaborated.Errors is [])
                {
                    return posed;
                }

                plain = borrowsOpens ? plain : posed;
            }
        }

        return plain!;
    }

    /// <summary>
    /// The <c>open</c> lines with which an answer starts, each name quoted so that it cannot be a keyword.
    /// </summary>
    public static string OpensOf(Answer answer)
    {
        var text = answer.Header + LeanBlock.Whole(answer.Code);
        var lines =
            from command in LeanOutline.Of(text).Commands.TakeWhile(command => !command.IsTheorem)
            where command.Keyword == "open"
            let names = OpenedNames().Match(Comments.Blank(command.Signature.ToString()))
            where names.Success
            select $"open {NamePart().Replace(names.Groups["names"].Value, "«$0»").ReplaceLineEndings(" ")}\n";
        return string.Concat(lines);
    }

    /// <summary>The files that a statement may be, in the order in which they are tried.</summary>
    private static IEnumerable<(string File, bool BorrowsOpens)> Files(string text, Sample sample)
    {
        var own = Header.Of(text);
        var hasOpens = LeanOutline.Of(text).Commands.Any(command => command is { Keyword: "open", IsPrefix: false });
        var opens = hasOpens ? "" : OpensOf(sample.Answer);
        if (own.Key != "")
        {
            yield return (text, false);
            if (opens != "")
            {
                yield return (text.Insert(Header.AsWritten(text).Length, $"\n{opens}"), true);
            }

            yield break;
        }

        // Without its `open`, a name such as π would be taken for a variable, and the statement would still compile.
        var imports = sample.Imports.AsPlainImports().Key;
        if (opens != "")
        {
            yield return ($"{imports}\nset_option autoImplicit false\n{text}", false);
            yield return ($"{imports}\n{opens}{text}", true);
        }

        yield return ($"{imports}\n{text}", false);
    }

    [GeneratedRegex(@"\A\s*(?<names>[\w.'\s]+?(\([\w.'\s]+\))?)(\s+in)?\s*\z")]
    private static partial Regex OpenedNames();

    [GeneratedRegex(@"(?<![\w'])(?!(scoped|hiding)(?![\w']))[\w']+")]
    private static partial Regex NamePart();
}
