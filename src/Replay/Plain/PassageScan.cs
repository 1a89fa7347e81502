using System.Text;
using System.Text.RegularExpressions;

namespace LeanPolish.Replay;

/// <summary>Cuts a Lean text into passages, and names the declarations that have no name.</summary>
internal sealed partial class PassageScan
{
    private readonly List<Passage> passages = [];
    private readonly List<string> scopes = [];
    private readonly List<(int Start, int Length, string Text)> namings = [];

    public PassageScan(string text)
    {
        var code = Blanked.CommentsAndStrings(text);
        var uncommented = Blanked.Comments(text);
        var starts = Starts(code);
        foreach (var (start, end) in starts.Zip(starts.Skip(1).Append(code.Length)))
        {
            Read(code[start..end], uncommented[start..end].TrimEnd(), start);
        }

        var named = new StringBuilder(text);
        foreach (var naming in Enumerable.Reverse(namings))
        {
            named.Remove(naming.Start, naming.Length).Insert(naming.Start, naming.Text);
        }

        NamedText = named.ToString();
    }

    public IReadOnlyList<Passage> Passages => passages;

    /// <summary>The text, line for line, with every declaration named.</summary>
    public string NamedText { get; }

    /// <summary>A passage starts at the left margin, and at each keyword but the first since the margin.</summary>
    private static List<int> Starts(string code)
    {
        var margins = Margin().Matches(code).Select(match => match.Index).Prepend(0).Distinct().ToList();
        var starts = new List<int>();
        foreach (var (start, end) in margins.Zip(margins.Skip(1).Append(code.Length)))
        {
            var further = Declaration().Matches(code[start..end]).Skip(1);
            starts.Add(start);
            starts.AddRange(further.Select(match => start + match.Index));
        }

        return starts;
    }

    [GeneratedRegex(@"^(?!(by|fun|calc|match|where|termination_by|decreasing_by)\b)[\w@#]", RegexOptions.Multiline)]
    private static partial Regex Margin();

    [GeneratedRegex(
        @"(?<![\w.'`«]|\[[^\]\n]*|\bderiving\s+)"
            + @"(?<keyword>theorem|lemma|def|abbrev|instance|example|axiom|opaque|structure|class(\s+inductive|\s+abbrev)?|inductive)"
            + @"(?![\w'?!])(?<priority>\s*\(priority\s*:=[^)]*\))?(\s+(?<name>(«[^»]*»|[^\s:({\[⦃«|])+?)(?=\.\{|[\s:({\[⦃|]|\z))?"
    )]
    private static partial Regex Declaration();

    [GeneratedRegex(
        @"^[ \t]*((@\[\w+\]|public|meta|noncomputable)\s+)*(?<word>namespace|section|mutual|end)\b[ \t]*(?<name>\S*)",
        RegexOptions.Multiline
    )]
    private static partial Regex Scope();

    private void Read(string code, string text, int offset)
    {
        var declaration = Declaration().Match(code);
        var modifiers = declaration.Success ? code[..declaration.Index] : code;
        TrackScopes(modifiers);
        if (!declaration.Success)
        {
            passages.Add(new(text, "", "", ""));
            return;
        }

        var name = NameOf(declaration, modifiers, offset);
        passages.Add(new(text, declaration.Groups["keyword"].Value, Qualified(name), modifiers));
        TrackScopes(code[declaration.Index..]);
    }

    private string NameOf(Match declaration, string modifiers, int offset)
    {
        var keyword = declaration.Groups["keyword"];
        var written = declaration.Groups["name"];
        if (keyword.Value == "example")
        {
            var name = $"leanpolish_{namings.Count}_example";
            var isMarked = modifiers.Contains("noncomputable", StringComparison.Ordinal);
            namings.Add((offset + keyword.Index, keyword.Length, $"{(isMarked ? "" : "noncomputable ")}def {name} "));
            return name;
        }

        if (keyword.Value == "instance" && !written.Success)
        {
            var name = $"leanpolish_{namings.Count}_instance";
            namings.Add((offset + declaration.Index + declaration.Length, 0, $" {name} "));
            return name;
        }

        return written.Value;
    }

    private string Qualified(string name)
    {
        const string root = "_root_.";
        return name.StartsWith(root, StringComparison.Ordinal)
            ? name[root.Length..]
            : string.Join('.', scopes.Where(scope => scope != "").Append(name));
    }

    /// <summary>Each part of a dotted name is a scope of its own. Only a namespace's parts go into names.</summary>
    private void TrackScopes(string code)
    {
        foreach (Match match in Scope().Matches(code))
        {
            var word = match.Groups["word"].Value;
            var parts = match.Groups["name"].Value.Split('.');
            if (word == "end")
            {
                var closed = Math.Min(parts.Length, scopes.Count);
                scopes.RemoveRange(scopes.Count - closed, closed);
            }
            else
            {
                scopes.AddRange(parts.Select(part => word == "namespace" ? part : ""));
            }
        }
    }
}
