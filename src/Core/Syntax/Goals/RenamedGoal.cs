using System.Text.RegularExpressions;

namespace LeanPolish.Core;

/// <summary>
/// A goal state's tokens with every local name replaced by a number. Only names that the text itself binds
/// are replaced, so goals that differ in a constant or an operator stay different.
/// </summary>
internal sealed partial class RenamedGoal
{
    private static readonly HashSet<string> Binders =
    [
        "∀",
        "∃",
        "fun",
        "λ",
        "∑",
        "∏",
        "∫",
        "⨍",
        "∮",
        "⋃",
        "⋂",
        "⨆",
        "⨅",
        "⨁",
        "Π",
        "Σ",
        "let",
        "have",
    ];
    private static readonly HashSet<string> BinderSuffixes = ["!", "'", "ᶠ", "ᵐ", "⁻"];

    // Tokens are strings, or locals that get their numbers once it is known which of them are used.
    private readonly List<object> output = [];
    private readonly Dictionary<string, Local> hypotheses = [];
    private readonly Dictionary<string, string> generated = [];
    private readonly Dictionary<string, Stack<(Local Local, int Until)>> bound = [];
    private readonly Dictionary<int, int> binderScopes = [];

    private RenamedGoal() { }

    public static List<string> Of(string goal)
    {
        var renamed = new RenamedGoal();
        foreach (var entry in PrintedGoal.EntriesOf(goal))
        {
            renamed.Add(GoalLexer.Split(entry));
        }

        // An unused hypothesis gets no number, so adding one does not shift the rest: near-duplicates rely on that.
        var next = 0;
        return
        [
            .. renamed.output.Select(token =>
                token is Local local ? local.Label ??= local.Used ? $"#{next++}" : "#_" : (string)token
            ),
        ];
    }

    /// <summary>A theorem's signature as a goal state, one variable a line; null if it has no type.</summary>
    internal static string? AsGoal(List<string> tokens)
    {
        var (lines, at) = (new List<string>(), 0);
        for (; at < tokens.Count && GoalLexer.Nesting(tokens[at]) > 0; at = GoalLexer.Closing(tokens, at) + 1)
        {
            var binder = tokens[(at + 1)..GoalLexer.Closing(tokens, at)];
            var colon = GoalLexer.AfterNames(binder, 0);
            lines.AddRange(
                binder.ElementAtOrDefault(colon) == ":"
                    ? binder[..colon].Select(name => $"{name} {string.Join(' ', binder[colon..])}")
                : tokens[at] == "[" ? [$"_ : {string.Join(' ', binder)}"]
                : binder.Select(name => $"{name} : _")
            );
        }

        var bare = GoalLexer.AfterNames(tokens, at);
        lines.AddRange(tokens.Take(at..bare).Select(name => $"{name} : _"));
        return tokens.ElementAtOrDefault(bare) == ":"
            ? string.Join('\n', lines.Append($"⊢ {string.Join(' ', tokens[(bare + 1)..])}"))
            : null;
    }

    private void Add(List<string> tokens)
    {
        var names = GoalLexer.AfterNames(tokens, 0) is var colon && tokens.ElementAtOrDefault(colon) == ":" ? colon : 0;
        var declared = tokens[..names].ConvertAll(name => new Local(name));
        output.AddRange(declared);
        AddTerm(tokens, names);
        declared.ForEach(local => hypotheses[local.Name] = local);
        if (tokens is ["⊢", ..])
        {
            hypotheses.Clear();
        }
    }

    private void AddTerm(List<string> tokens, int start)
    {
        bound.Clear();
        binderScopes.Clear();
        var (ends, binders) = (new Stack<int>([tokens.Count]), 0);
        for (var at = start; at < tokens.Count; at++)
        {
            var token = tokens[at];
            while (ends.Peek() <= at)
            {
                ends.Pop();
            }

            if (binderScopes.TryGetValue(at, out var until))
            {
                bound.TryAdd(token, []);
                bound[token].Push((new(token) { Label = $"#b{binders++}" }, until));
            }
            else if (Binders.Contains(token))
            {
                MarkBinders(tokens, at + 1, ends.Peek());
            }
            else if (GoalLexer.Nesting(token) > 0)
            {
                var close = GoalLexer.Closing(tokens, at);
                MarkBracketBinders(tokens, at, close, ends.Peek());
                ends.Push(close);
            }

            output.Add(Resolve(token, at > 0 ? tokens[at - 1] : "", at));
        }
    }

    private Local? BoundAt(string name, int at)
    {
        var bindings = bound.GetValueOrDefault(name);
        while (bindings?.Count > 0 && bindings.Peek().Until <= at)
        {
            bindings.Pop();
        }

        return bindings?.Count > 0 ? bindings.Peek().Local : null;
    }

    private object Resolve(string token, string previous, int at)
    {
        if ((BoundAt(token, at) ?? hypotheses.GetValueOrDefault(token)) is { } local)
        {
            local.Used = true;
            return local;
        }

        var isUniverse = previous is "Type" or "Sort" && token != "max" && token != "imax" && GoalLexer.IsName(token);
        if (!generated.TryGetValue(token, out var label) && (isUniverse || Generated().IsMatch(token)))
        {
            generated[token] = label = $"#{(token[0] == '?' ? 'm' : 'u')}{generated.Count}";
        }

        return label
            ?? token switch
            {
                "λ" => "fun",
                "↦" => "=>",
                "->" => "→",
                _ => token,
            };
    }

    /// <summary>Marks the names after a binder: <c>x y</c>, <c>(x y : T)</c> and <c>⟨x, y⟩</c>.</summary>
    private void MarkBinders(List<string> tokens, int at, int until)
    {
        for (
            at += at < tokens.Count && BinderSuffixes.Contains(tokens[at]) ? 1 : 0;
            ;
            at = GoalLexer.Closing(tokens, at) + 1
        )
        {
            at = Mark(at, GoalLexer.AfterNames(tokens, at), until);
            if (at >= tokens.Count || GoalLexer.Nesting(tokens[at]) <= 0)
            {
                return;
            }

            if (tokens[at] == "⟨")
            {
                for (var name = at + 1; name < GoalLexer.Closing(tokens, at); name++)
                {
                    Mark(name, GoalLexer.AfterNames(tokens, name), until);
                }
            }
            else if (GoalLexer.AfterNames(tokens, at + 1) is var colon && tokens.ElementAtOrDefault(colon) == ":")
            {
                Mark(at + 1, colon, until);
            }
        }
    }

    /// <summary>
    /// Marks the names in <c>{x | p x}</c> and <c>(x : T) → p x</c>, but not in the ascription <c>0 &lt; (π : ℝ) →
    /// p</c>.
    /// </summary>
    private void MarkBracketBinders(List<string> tokens, int open, int close, int until)
    {
        var end = GoalLexer.AfterNames(tokens, open + 1);
        var next = tokens.ElementAtOrDefault(end);
        if (
            next == ":"
            && tokens.ElementAtOrDefault(close + 1) is "→" or "->"
            && tokens.ElementAtOrDefault(open - 1) is null or ":" or "→" or "->" or "(" or "," or "⊢"
        )
        {
            Mark(open + 1, end, until);
        }
        else if (
            tokens[open] == "{"
            && end == open + 2
            && (next is "|" or ":" or "∈" || (next, tokens.ElementAtOrDefault(end + 1)) is ("/", "/"))
        )
        {
            Mark(open + 1, end, close);
        }
    }

    private int Mark(int start, int end, int until)
    {
        for (var at = start; at < end; at++)
        {
            binderScopes.TryAdd(at, until);
        }

        return end;
    }

    [GeneratedRegex(@"^(\?.|u_[0-9]+\z|_(uniq|fvar|mvar)\.)")]
    private static partial Regex Generated();

    private sealed class Local(string name)
    {
        public string Name { get; } = name;

        public bool Used { get; set; }

        public string? Label { get; set; }
    }
}
