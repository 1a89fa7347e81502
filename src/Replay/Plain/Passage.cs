using System.Text;
using System.Text.RegularExpressions;

namespace LeanPolish.Replay;

/// <summary>A command as the probes know it.</summary>
/// <param name="Text">All of it from its keyword on, with comments blanked.</param>
/// <param name="Keyword">Such as <c>theorem</c>; empty if it declares nothing.</param>
/// <param name="Name">The full name. One is made up for an example or an unnamed instance.</param>
/// <param name="Modifiers">What precedes the keyword.</param>
internal sealed partial record Passage(string Text, string Keyword, string Name, string Modifiers)
{
    public bool IsDeclaration => Keyword != "";

    public bool IsTheorem => Keyword is "theorem" or "lemma";

    public bool IsPrivate => Modifiers.Split([' ', '\n', '\r', ']']).Contains("private");

    /// <summary>Whether <c>#print</c> shows all that the user wrote of it, auxiliary constants aside.</summary>
    public bool IsPlainDefinition =>
        Keyword is "def" or "abbrev" or "instance" or "example"
        && !Modifiers.Contains("partial", StringComparison.Ordinal);

    /// <summary>Whether it may hold a further command, or run code, either of which could mislead the probes.</summary>
    public bool ReachesOut => CommandWord().IsMatch(Text) || OwnCode.IsIn(Text);

    /// <summary>The passages of a text, and that text, line for line, with every declaration named.</summary>
    public static (List<Passage> Passages, string NamedText) AllIn(string text)
    {
        var passages = new List<Passage>();
        var named = new StringBuilder();
        var (copied, unnamed) = (0, 0);
        foreach (var command in LeanOutline.Of(text).Commands)
        {
            var name = command.Name;
            if (command.IsDeclaration && name == "")
            {
                name = $"leanpolish_{unnamed++}_{command.Keyword}";
                named.Append(text.AsSpan(copied..command.Start)).Append($"{KeywordToName(command)} {name} ");
                copied = command.NameStart;
            }

            passages.Add(Of(command, name));
        }

        return (passages, named.Append(text.AsSpan(copied)).ToString());
    }

    private static Passage Of(SourceCommand command, string name)
    {
        var text = Comments.Blank(command.Source[command.Start..command.End]);
        return command.IsDeclaration
            ? new(text, command.Keyword, command.Qualified(name), command.Modifiers)
            : new(text, "", "", command.Modifiers);
    }

    /// <summary>An example cannot have a name, so it becomes a definition.</summary>
    private static string KeywordToName(SourceCommand command)
    {
        if (command.Keyword != "example")
        {
            return command.Source[command.Start..command.NameStart];
        }

        return command.Modifiers.Contains("noncomputable", StringComparison.Ordinal) ? "def" : "noncomputable def";
    }

    [GeneratedRegex(
        @"#(exit|print|check)|(?<![\w.'])(set_option|syntax|notation\d*|infix[lr]?|prefix|postfix|attribute|variable|"
            + @"include|omit|export|open|namespace|section|end|mutual|deriving|unif_hint|alias|irreducible_def|"
            + @"declare_syntax_cat|binder_predicate|seal|unseal|universe)(?![\w'])"
    )]
    private static partial Regex CommandWord();
}
