using System.Text;

namespace LeanPolish.Replay;

/// <summary>What an answer must prove: imports, context and holes. Only a benchmark's text goes into it.</summary>
/// <param name="Name">Its last hole's name, or the id of a statement that could not be read.</param>
/// <param name="Origin">Its file and line.</param>
internal sealed record BenchmarkProblem(string Name, string Origin)
{
    /// <summary>A Lean file with <c>sorry</c> in each hole; empty if the statement could not be read.</summary>
    public string Text { get; private init; } = "";

    /// <summary>As <see cref="Text"/>, with the answers that the benchmark gives in comments filled in.</summary>
    public string AnsweredText { get; private init; } = "";

    /// <summary>Its last hole, in the text that it was read from; null if that could not be read.</summary>
    public SourceCommand? Theorem { get; private init; }

    /// <summary>How many holes no comment could fill.</summary>
    public int Holes { get; private init; }

    /// <summary>Whether it comes from one of the user's own Lean files, whose code may run.</summary>
    public bool IsTrusted { get; init; }

    /// <summary>
    /// The texts to try, in order. Benchmarks outlive notation, and a comment may be no answer after all.
    /// </summary>
    public IEnumerable<string> Spellings =>
        new[] { AnsweredText, Text }.SelectMany(written => new[] { written, Respelling.Of(written) }).Distinct();

    public bool IsReadable => Text != "";

    /// <summary>Equal for problems that differ only in comments and layout.</summary>
    public string Key => field ??= IsReadable ? GoalHash.Of(Comments.Blank(AnsweredText)) : Origin;

    /// <summary>
    /// A text as one problem, with all its holes. Without any <c>sorry</c>, its last theorem is the hole.
    /// </summary>
    public static BenchmarkProblem Whole(string text, string id, string origin)
    {
        var outline = LeanOutline.Of(text);
        var holes = outline.Declarations.Where(declaration => declaration.HasSorry).ToList();
        if (!holes.Exists(hole => hole.IsTheorem) && outline.Problems is [.., var last])
        {
            holes = [.. holes.Union([last]).OrderBy(hole => hole.Start)];
        }

        return holes is [] ? new(id, origin) : Of(outline, holes, omitted: [], origin);
    }

    /// <summary>A text as a list of problems. Each leaves out the others, unless it cites them.</summary>
    public static List<BenchmarkProblem> Each(string text, string file)
    {
        var outline = LeanOutline.Of(text);
        var unproved = outline.Declarations.Where(declaration => declaration.HasSorry).ToHashSet();

        // Beside a single open theorem, those with proofs are its lemmas.
        var hasLemmas = unproved.Count(declaration => declaration.IsTheorem) == 1;
        bool IsListed(SourceCommand theorem) => unproved.Contains(theorem) || (!hasLemmas && theorem.Modifiers == "");
        var listed = outline.Problems.Where(IsListed).ToList();
        var optional = listed.Union(unproved.Where(open => open.IsOpen && open.Name != "")).ToHashSet();

        return listed.ConvertAll(theorem =>
        {
            var omitted = Uncited(outline, theorem, optional);
            var earlier = unproved.Where(open => open.Start < theorem.Start && !omitted.Contains(open));
            return Of(
                outline,
                [.. earlier.OrderBy(open => open.Start), theorem],
                omitted,
                $"{file}, line {theorem.Line}"
            );
        });
    }

    public static string NameOf(SourceCommand theorem) => theorem.Name == "" ? $"an {theorem.Keyword}" : theorem.Name;

    /// <summary>
    /// Those of the optional commands before a theorem that nothing which stays mentions, with their prefixes.
    /// </summary>
    private static HashSet<SourceCommand> Uncited(
        LeanOutline outline,
        SourceCommand theorem,
        HashSet<SourceCommand> optional
    )
    {
        var cited = Lexemes.NamePartsIn(theorem.Statement).ToHashSet();
        var omitted = new HashSet<SourceCommand>();
        var nextIsOmitted = false;
        foreach (var command in outline.Commands.TakeWhile(command => command != theorem).Reverse())
        {
            var isUncited = optional.Contains(command) && !cited.Contains(command.Name.Split('.')[^1]);
            nextIsOmitted = command.IsPrefix ? nextIsOmitted : isUncited;
            if (nextIsOmitted)
            {
                omitted.Add(command);
                continue;
            }

            cited.UnionWith(Lexemes.NamePartsIn(command.Source[command.SignatureStart..command.End]));
        }

        return omitted;
    }

    private static BenchmarkProblem Of(
        LeanOutline outline,
        List<SourceCommand> holes,
        HashSet<SourceCommand> omitted,
        string origin
    )
    {
        var last = holes[^1];
        var upToLast = outline.Commands.TakeWhile(command => command.Start <= last.Start).ToList();
        var closing = outline.Commands.Skip(upToLast.Count).TakeWhile(command => command.Keyword == "end");
        var commands = upToLast.Concat(closing).Where(command => !omitted.Contains(command)).ToList();
        string? AnswerTo(SourceCommand hole) => hole == last ? null : hole.AnswerInComment;

        return new(NameOf(last), origin)
        {
            Text = Spell(commands, holes, _ => null),
            AnsweredText = Spell(commands, holes, AnswerTo),
            Theorem = last,
            Holes = holes.Count(hole => AnswerTo(hole) is null),
        };
    }

    private static string Spell(
        List<SourceCommand> commands,
        List<SourceCommand> holes,
        Func<SourceCommand, string?> answerTo
    )
    {
        var text = new StringBuilder();
        foreach (var command in commands)
        {
            // A definition that is open only in part keeps the rest of its value.
            var isEmptied = holes.Contains(command) && (command.IsTheorem || command.IsOpen || !command.HasSorry);
            var signature = command.Source[command.Begin..command.SignatureEnd];
            var lineStart = command.Source.AsSpan(0, command.Begin).LastIndexOf('\n') + 1;

            // The layout of a proof goes by its columns.
            text.Append(' ', command.Begin - lineStart);
            text.Append(isEmptied ? $"{signature}\n  := {answerTo(command) ?? "sorry"}" : command.Text).Append('\n');
        }

        return text.ToString();
    }
}
