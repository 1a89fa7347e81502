using System.Text;
using System.Text.RegularExpressions;

namespace LeanPolish.Core;

/// <summary>A theorem, or another problem, in a row or a Lean file.</summary>
public sealed class StatedTheorem
{
    /// <summary>What <see cref="AsLeanFile"/> calls it.</summary>
    public const string Subject = "elaborated_statement";

    /// <summary>The file in which Lean's keys are kept, each with its theorem's <see cref="Fingerprint"/>.</summary>
    public const string KeysFile = "elaborated_keys.jsonl";

    // Most tables repeat one header in every row.
    [ThreadStatic]
    private static (string Text, LeanOutline Outline) lastHeader;

    private readonly string header;
    private int? lineInFile;

    private StatedTheorem(TheoremRow row, string header, SourceCommand command) =>
        (Row, this.header, Command) = (row, header, command);

    public TheoremRow Row { get; }

    public SourceCommand Command { get; }

    /// <summary>The row's id, or else the theorem's name, or else where it stands.</summary>
    public string Id => Row.Id ?? (Command.Name.Length > 0 ? Command.Name : $"{Path.GetFileName(Row.Origin)}:{Line}");

    /// <summary>Its line in a Lean file, or its row's line in a table.</summary>
    public long Line => Row.File is null ? Row.Line : lineInFile ?? Command.Line;

    /// <summary>The same for theorems for which Lean would be given the same text.</summary>
    public string Fingerprint => Sha256.Of(AsLeanFile());

    /// <summary>
    /// The statement with <c>sorry</c> for a proof, after its imports and the commands in force at it.
    /// </summary>
    public string AsLeanFile() => $"{string.Concat(Imports())}noncomputable section\n{InContext(Subject)}";

    /// <summary>
    /// As <see cref="AsLeanFile"/>, without imports and in a namespace, so that another can follow it.
    /// </summary>
    /// <param name="name">The statement's name at the root, and that of the namespace.</param>
    public string AsSection(string name)
    {
        var open = Command.Context.Where(command => command.Keyword == "namespace");
        var ends = string.Concat(open.Select(command => $"end {command.Signature.Trim()}\n"));
        return $"namespace {name}\n{InContext($"_root_.{name}")}{ends}end {name}\n";
    }

    /// <summary>Its <c>import</c> commands, each with a line end.</summary>
    public IEnumerable<string> Imports()
    {
        var commands = new CommandScanner(header + Command.Source);
        while (commands.Next() is { Keyword: "import" or "module" or "prelude" } command)
        {
            if (command.Keyword == "import")
            {
                yield return $"import {command.Signature.Trim()}\n";
            }
        }
    }

    /// <summary>
    /// A table's row is one problem, so its last declaration counts even if it does not look like one.
    /// </summary>
    internal static List<StatedTheorem> In(TheoremRow row, string header, string text)
    {
        if (lastHeader.Text != header)
        {
            lastHeader = (header, LeanOutline.Of(header));
        }

        var outline = LeanOutline.Of(text, lastHeader.Outline);
        var problems = WithCustomTheorems(outline);
        if (problems.Count == 0 && row.File is null && outline.Declarations is [.., var last])
        {
            problems = [last];
        }

        var theorems = new List<StatedTheorem>(problems.Count);
        for (var index = 0; index < problems.Count; index++)
        {
            theorems.Add(new(row, header, problems[index]));
        }

        return theorems;
    }

    /// <summary>Says where in its file it stands, if it was read from a part of that file.</summary>
    internal StatedTheorem At(int line)
    {
        lineInFile = line;
        return this;
    }

    /// <summary>A library's own declaration is a theorem, unless a later statement or definition uses it.</summary>
    private static IReadOnlyList<SourceCommand> WithCustomTheorems(LeanOutline outline)
    {
        if (!outline.Commands.Any(command => command.IsCustomDeclaration))
        {
            return outline.Problems;
        }

        var custom = outline.Commands.Where(command => command.IsCustomDeclaration);
        var theorems = custom.Where(command => !outline.Commands.Any(later => Uses(later, command)));
        var known = outline.Problems.Where(problem => problem.IsTheorem || !custom.Any(later => Uses(later, problem)));
        return [.. known.Concat(theorems).OrderBy(command => command.Start)];
    }

    private static bool Uses(SourceCommand later, SourceCommand earlier)
    {
        var text = later.IsDefinition ? later.Source[later.SignatureStart..later.End] : later.Signature.ToString();
        var declares = later.IsDeclaration || later.IsCustomDeclaration;
        var follows = later.Source != earlier.Source || later.Start > earlier.Start;
        return declares && follows && Regex.IsMatch(text, $@"\b{Regex.Escape(earlier.Name)}(?![\w'])");
    }

    private string InContext(string name)
    {
        var text = new StringBuilder();
        foreach (var command in Command.Context.Reverse())
        {
            // A library's own command that no statement uses is a theorem, whose proof may need what is left out here.
            if (!command.IsCustomDeclaration || Command.Context.Prepend(Command).Any(later => Uses(later, command)))
            {
                text.Append(command.Source.AsSpan(command.Start..command.SignatureEnd));
                text.Append(command.FilledValue).Append('\n');
            }
        }

        var keyword = !Command.IsDefinition && Command.Keyword != "example" ? "theorem" : "def";
        return $"{text}{keyword} {name} {Command.Signature.Trim()}\n  := sorry\n";
    }
}
