using System.Text;

namespace LeanPolish.Replay;

/// <summary>A Lean file that an answer may stand for.</summary>
/// <param name="Text">The file.</param>
/// <param name="IsOtherForm">Whether it is worth trying only if the ones before it do not parse.</param>
internal sealed record Reading(string Text, bool IsOtherForm);

/// <summary>What a model or a person gave: a whole file, a theorem alone, tactics or a term.</summary>
internal sealed record Answer(string Code)
{
    /// <summary>What its row puts before it, apart from the problem.</summary>
    public string Header { get; init; } = "";

    /// <summary>The statement that its row says it was written for; empty if there is none.</summary>
    public string Statement { get; init; } = "";

    /// <summary>Whether it is one of the user's own Lean files, whose code may run.</summary>
    public bool IsTrusted { get; init; }

    /// <summary>Whether it is any Lean at all, to be checked as it stands. It need not declare anything.</summary>
    public bool IsSnippet { get; init; }

    /// <summary>
    /// The likeliest first. Lean compares whichever compiles, so a wrong guess here can pass nothing.
    /// </summary>
    public IEnumerable<Reading> ReadingsUnder(PosedProblem? problem, Header imports)
    {
        if (problem is null)
        {
            return [new(IsSnippet ? Code : Header + LeanBlock.Whole(Code), IsOtherForm: false)];
        }

        var statement = LeanOutline.Of(Statement).Declarations.Count > 0 ? Statement : problem.Text;
        var theorem = LeanOutline.Of(statement).Declarations[^1];
        var forms = ProofAssembly.Forms(theorem.Text, Code).Select(form => Header + form);
        return from form in forms.Index()
            let text = problem.IsRespelt ? Respelt(form.Item, problem.Text) : form.Item
            from merged in Merges(problem.Text, text).Distinct()
            select new Reading(problem.HasOwnImports ? imports.Replacing(merged) : merged, form.Index > 0);
    }

    /// <summary>
    /// A text with imports and <c>open</c> lines of its own chose its settings; more could make names ambiguous.
    /// </summary>
    private IEnumerable<string> Merges(string context, string text)
    {
        static bool Opens(string lean) => LeanOutline.Of(lean).Commands.Any(command => command.Keyword == "open");

        if (Replay.Header.Of(Code).Key == "")
        {
            yield return ContextMerge.Of(context, text, _ => true);
            yield return ContextMerge.Of(context, text, ContextMerge.IsSetting);
            yield break;
        }

        yield return ContextMerge.Of(context, text, command => !ContextMerge.IsSetting(command));
        if (Opens(context) && !Opens(text))
        {
            yield return ContextMerge.Of(context, text, _ => true);
        }

        yield return text;
    }

    /// <summary>
    /// Its copy of the statement gets today's notation, as the statement did. Its proofs stay as they are.
    /// </summary>
    private static string Respelt(string text, string statement)
    {
        var stated = LeanOutline.Of(statement).Commands.Select(command => command.Name).ToHashSet();
        var respelt = new StringBuilder();
        var copied = 0;
        foreach (
            var copy in LeanOutline
                .Of(text)
                .Commands.Where(command => stated.Contains(command.Name) || command.Name == "")
        )
        {
            var end = copy.IsTheorem ? copy.SignatureEnd : copy.End;
            respelt.Append(text.AsSpan(copied..copy.Start)).Append(Respelling.Of(text[copy.Start..end]));
            copied = end;
        }

        return respelt.Append(text.AsSpan(copied)).ToString();
    }
}
