namespace LeanPolish.Core;

/// <summary>
/// Cuts Lean source into commands, and drops nothing but the comments between them. A known keyword is reserved, so it
/// starts a command wherever it stands. Any other word starts one at the left margin, once the one before is complete.
/// </summary>
internal sealed class CommandScanner(string text)
{
    private SourceCommand command = null!;
    private int at;
    private int line = 1;
    private int counted;

    // Of the command that is being read.
    private int depth;
    private int lets;
    private bool inCases;
    private bool continuesAtMargin;

    private bool IsInSignature => depth == 0 && command.SignatureEnd < 0;

    public SourceCommand? Next()
    {
        SkipToCommand();
        if (at >= text.Length)
        {
            return null;
        }

        command = CommandHead.Read(text, at);
        line += text.AsSpan(counted..command.Start).Count('\n');
        counted = command.Start;
        command.Line = line;

        (depth, lets, inCases, continuesAtMargin) = (0, 0, false, false);
        at = command.End = command.SignatureStart;
        ReadToEnd();
        command.SignatureEnd = command.SignatureEnd < 0 ? command.End : command.SignatureEnd;
        return command;
    }

    /// <summary>Passes white space and comments, but not a doc comment, which belongs to its command.</summary>
    private void SkipToCommand()
    {
        while (true)
        {
            var rest = text.AsSpan(at).TrimStart();
            var comment = rest.StartsWith("/--") ? 0 : Comments.LengthAt(rest);
            at = text.Length - rest.Length + comment;
            if (comment == 0)
            {
                return;
            }
        }
    }

    private void ReadToEnd()
    {
        while (true)
        {
            var (plain, nesting) = PlainText.Measure(text.AsSpan(at));
            var trimmed = text.AsSpan(at, plain).TrimEnd().Length;
            command.End = trimmed > 0 ? at + trimmed : command.End;
            at += plain;
            depth += nesting;
            if (at >= text.Length || EndsHere())
            {
                return;
            }

            Step();
        }
    }

    private void Step()
    {
        var comment = Comments.LengthAt(text.AsSpan(at));
        if (comment > 0)
        {
            at += comment;
            return;
        }

        var quoted = Lexemes.QuotedLengthAt(text, at);
        at += quoted > 0 ? quoted : WordOrSymbol();
        command.End = at;
    }

    /// <summary>Notes where the signature ends, and gives the length to pass.</summary>
    private int WordOrSymbol()
    {
        var rest = text.AsSpan(at);
        var word = rest[..Lexemes.WordLength(rest)];
        continuesAtMargin |= IsAtMargin(at) && command.SignatureEnd >= 0 && !Keywords.Joins(word);
        if (IsInSignature && (word.IsEmpty || !IsWithinName(at)))
        {
            // A `let` in the statement brings a `:=` that does not start the proof.
            lets += word is "let" or "have" or "letI" or "haveI" ? 1 : 0;
            lets -= rest is [':', '=', ..] ? 1 : 0;
            inCases |= word is "match" or "fun";
            command.SignatureEnd = lets < 0 || word is "where" || StartsCase(rest) ? at : -1;
        }

        return rest is ['`', '(', ..] ? 1 + Lexemes.BracketedLengthAt(text, at + 1) : Math.Max(1, word.Length);
    }

    private bool StartsCase(ReadOnlySpan<char> rest)
    {
        if (inCases || rest is not ['|', ' ', ..] || !IsFirstOnLine(at))
        {
            return false;
        }

        var lineEnd = rest.IndexOf('\n');
        return (lineEnd < 0 ? rest : rest[..lineEnd]).Contains("=>", StringComparison.Ordinal);
    }

    /// <summary>Whether the next command begins here.</summary>
    private bool EndsHere()
    {
        var rest = text.AsSpan(at);
        var mayBegin = char.IsAsciiLetterLower(rest[0]) || rest is ['#', ..] or ['@', '[', ..] or ['/', '-', '-', ..];
        if (!mayBegin || IsWithinName(at) || (depth > 0 && !IsFirstOnLine(at)))
        {
            return false;
        }

        var start = CommandHead.PastModifiers(text, at);
        var word = CommandHead.WordAt(text, start);
        return Keywords.Command(word) switch
        {
            null => IsAtMargin(at)
                && !word.IsEmpty
                && !Keywords.Joins(word)
                && (start > at || IsComplete() || StandsApart()),
            "end" when !IsFirstOnLine(at) && Keywords.Command(command.Keyword) is null => false,
            // A reserved word is no name, so this is prose in a library's own syntax, such as HTML.
            "theorem" or "lemma" when Keywords.Joins(Lexemes.FirstWord(text.AsSpan(start + word.Length))) => false,
            "deriving" => Lexemes.FirstWord(text.AsSpan(start + word.Length)) is "instance",
            var keyword when Keywords.IsAlsoInProofs(keyword) && !IsSetting() => IsOutsideProof(),
            _ => true,
        };
    }

    /// <summary>Whether what has a theorem's shape follows an empty line, after any proof.</summary>
    private bool StandsApart() =>
        depth <= 0 && text.AsSpan(command.End..at).Count('\n') > 1 && CommandHead.IsShapedAsTheorem(text, at);

    private bool IsSetting() => command.Keyword is "import" or "open" or "set_option" or "namespace" or "section";

    /// <summary>Whether a word stands no further right than the command does, and follows nothing unfinished.</summary>
    private bool IsOutsideProof()
    {
        var isOutdented = IsFirstOnLine(at) && ColumnOf(at) <= ColumnOf(command.Begin);
        var awaitsProof = text.AsSpan(..command.End) is [.., ':', '='] or [.., ' ', 'b', 'y'];
        var holdsTerms = command.IsDeclaration || command.SignatureEnd >= 0;
        return holdsTerms ? isOutdented && !awaitsProof : depth <= 0;
    }

    /// <summary>Whether the command could end here. Statements and proofs may both go on at the margin.</summary>
    private bool IsComplete()
    {
        var needsValue = command.IsTheorem || command.IsDefinition;
        if (depth > 0 || continuesAtMargin || (needsValue && command.SignatureEnd < 0))
        {
            return false;
        }

        var read = text.AsSpan(..command.End);
        var lastWord = read[(read.LastIndexOfAny(" \n=") + 1)..];
        var endsTerm =
            read is [.., var last] && (Lexemes.IsInWord(last) || PlainText.NestingOf(last) < 0 || last == '"');
        return endsTerm && (lastWord is "in" || !Keywords.Joins(lastWord));
    }

    private bool IsWithinName(int index) => index > 0 && (Lexemes.IsInWord(text[index - 1]) || text[index - 1] == '`');

    private bool IsAtMargin(int index) => index == 0 || text[index - 1] == '\n';

    private bool IsFirstOnLine(int index) => text.AsSpan(0, index).TrimEnd(" \t") is [] or [.., '\n'];

    private int ColumnOf(int index) => index - text.AsSpan(0, index).LastIndexOf('\n') - 1;
}
