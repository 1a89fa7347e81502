using System.Text;
using System.Text.RegularExpressions;

namespace LeanPolish.Learn;

/// <summary>
/// The paper's frozen rewrite: asks for each theorem k times, and keeps the shortest versions that replay passes.
/// </summary>
internal sealed partial class DeclarationPass(string file, SourceText text, Model model, ProposalJudge judge)
{
    public async Task<PassResult> RunAsync(CancellationToken cancel)
    {
        var theorems = LeanOutline.Of(text.Text).Declarations.Where(declaration => declaration.IsTheorem).ToList();
        var questions = theorems.ConvertAll(theorem => new Question(PromptFor(theorem), $"{file}:{SpanOf(theorem)}"));
        var answers = await model.AnswerAsync(questions, cancel);

        var verified = await judge.FirstAdmittedAsync(theorems.Zip(answers, Proposals), ReplayMode.Fresh, cancel);
        return await Composition.ApplyAsync(text, verified, judge, cancel);
    }

    private static string TextOf(SourceCommand theorem) => theorem.Source[theorem.Start..theorem.End];

    /// <summary>
    /// A frozen model needs the task spelled out, and the imports and definitions that the theorem rests on.
    /// </summary>
    private static string PromptFor(SourceCommand theorem)
    {
        var imports = Header.Of(SourceText.From(theorem.Source)).Imports.Select(name => $"import {name}");
        var context = string.Join('\n', imports.Concat(theorem.Context.Reverse().Select(TextOf)));
        var setting = context == "" ? "" : $"It stands after these commands:\n\n{Prompts.Fenced(context)}\n\n";
        return "Rewrite the proof of this Lean 4 theorem to be shorter while remaining correct. "
            + "Keep its name and statement. "
            + $"Output the theorem alone, in a code block.\n\n{setting}"
            + $"The theorem:\n\n{Prompts.Fenced(TextOf(theorem))}\n";
    }

    /// <summary>The theorem of this name in an answer, which often repeats the imports too.</summary>
    private static string? VersionIn(Generation generation, SourceCommand theorem)
    {
        var declarations = LeanOutline.Of(Answers.WholeProof(generation) ?? "").Declarations;
        var version = declarations.LastOrDefault(other => other.IsTheorem && other.Name == theorem.Name);
        return version is null ? null : TextOf(version);
    }

    /// <summary>The paper refuses these. Replay would not, since they bring no axiom.</summary>
    [GeneratedRegex(@"\b(implemented_by|extern|unsafe)\b|\bdecide\s*:=\s*true")]
    private static partial Regex Barred();

    private static ByteSpan SpanOf(SourceCommand theorem)
    {
        var start = Encoding.UTF8.GetByteCount(theorem.Source.AsSpan(0, theorem.Start));
        return new(start, start + Encoding.UTF8.GetByteCount(TextOf(theorem)));
    }

    private IEnumerable<NeuralEdit> Proposals(SourceCommand theorem, List<Generation> generations)
    {
        var (original, span) = (TextOf(theorem), SpanOf(theorem));
        return from version in generations
                .Select(generation => VersionIn(generation, theorem))
                .OfType<string>()
                .Distinct()
            let saved = Tokens.Count(original) - Tokens.Count(version)
            where saved > 0 && Barred().Count(version) <= Barred().Count(original)
            orderby saved descending, version.Length
            select new NeuralEdit(
                span.Start,
                span.End,
                original,
                LeanText.Normalize(version).Replace("\n", text.NewLine, StringComparison.Ordinal),
                saved,
                PassesFilter: false,
                new(PromptFor(theorem), Prompts.Fenced(version), file, "declaration")
            );
    }
}
