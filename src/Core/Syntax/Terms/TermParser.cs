using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace LeanPolish.Core;

/// <summary>
/// Parses terms by precedence, as Lean does. Where it cannot go on it sets <see cref="Failed"/> and skips to the end:
/// whole datasets may be beyond it, and an exception for each statement would take longer than all the rest.
/// </summary>
internal sealed partial class TermParser
{
    private const int MostDepth = 200;

    private static readonly ulong PiName = Hash64.Of("π");
    private static readonly ulong NeighbourhoodName = Hash64.Of("𝓝");
    private static readonly ulong NegativeLabel = Hash64.Of("negative");
    private static readonly Constant Pi = new("Real.pi");
    private static readonly Constant Neighbourhood = new("nhds");

    private readonly List<(ulong Name, Term Value, ulong Number)> scope = [];
    private Token[] tokens = new Token[256];
    private FileScope file = null!;
    private string source = "";
    private int count;
    private int at;
    private int depth;

    // An argument on a new line must stand to the right of the `let` whose value it continues.
    private int letColumn;

    public bool Failed { get; private set; }

    public Terms Terms { get; } = new();

    public ReadOnlySpan<Token> Tokens => tokens.AsSpan(0, count);

    private ref Token Next => ref tokens[at];

    /// <summary>Turns to another text. The names that are in scope stay so.</summary>
    public void Load(string text, Range range)
    {
        (source, at, depth, letColumn) = (text, 0, 0, -1);
        count = StatementLexer.Split(text, range, ref tokens);
    }

    /// <summary>Forgets everything, and takes back the terms that it gave.</summary>
    public void Reset(FileScope within)
    {
        (file, Failed, outerNames) = (within, false, 0);
        Terms.Reset();
        scope.Clear();
        binders.Clear();
        dots.Clear();
    }

    /// <summary>A whole text that is one term.</summary>
    public Term WholeTerm()
    {
        var term = Parse(0);
        return at == count ? term : Fail();
    }

    private Term Parse(int least)
    {
        if (++depth > MostDepth || !file.Spend())
        {
            return Fail();
        }

        var term = Leading(least);
        while (Trailing(term, least) is { } longer)
        {
            term = longer;
        }

        depth--;
        return term;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Term Leading(int least)
    {
        ref var token = ref Next;
        switch (token.Kind)
        {
            case TokenKind.Name:
                return Name();
            case TokenKind.Numeral:
                at++;
                return Terms.Numeral(token.Hash, TextOf(token));
            case TokenKind.Text:
                at++;
                return new Constant(token.Hash, token.Hash);
            case TokenKind.Symbol when least <= Notation.Arrow && StartsDependentArrow():
                return DependentArrow();
            case TokenKind.Symbol:
                at++;
                return LedBy(token.Symbol!);
            default:
                return Fail();
        }
    }

    private Term LedBy(Symbol symbol) =>
        symbol.Lead switch
        {
            Lead.Atom => symbol.Constant!,
            Lead.Parenthesis => Parenthesized(),
            Lead.Prefix => Terms.Unary(symbol, Parse(symbol.Operand)),
            Lead.Enclosure => Enclosed(symbol),
            Lead.List => Listed(symbol),
            Lead.Brace => Braced(),
            Lead.Dot when Next is { Kind: TokenKind.Name, FollowsSpace: false } => DotName(),
            Lead.Dot => Dot(),
            Lead.Universe => Universe(symbol),
            Lead.ForAll or Lead.Exists or Lead.Function => Quantified(symbol),
            Lead.BigOperator => BigOperator(symbol),
            Lead.If => Conditional(),
            Lead.Let => Let(),
            Lead.By => Tactics(),
            _ when symbol == Notation.Minus => new(TermKind.Operation, NegativeLabel, Parse(Notation.Negative)),
            _ when symbol.Text == "!" => Terms.Operation("not", Parse(40)),
            _ => Fail(),
        };

    /// <summary>The term with what follows it, or null if nothing follows that binds tightly enough.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Term? Trailing(Term left, int least)
    {
        ref var token = ref Next;
        if (token.Symbol is { Trail: not Trail.None } symbol)
        {
            return symbol.Precedence >= least && file.Spend() ? Operator(left, symbol) : null;
        }

        if (token.Symbol is { StartsArgument: false })
        {
            return null;
        }

        if (token.Kind == TokenKind.Field)
        {
            at++;
            return file.Spend() ? Terms.Field(left, TextOf(token)[1..]) : Fail();
        }

        if (token.Symbol == Notation.OpenSquare && !token.FollowsSpace)
        {
            at++;
            return Indexed(left);
        }

        return least <= Notation.Application && StartsArgument() ? Terms.Apply(left, Parse(Notation.Argument)) : null;
    }

    private Term Operator(Term left, Symbol symbol)
    {
        at++;
        switch (symbol.Trail)
        {
            case Trail.Infix:
                return Terms.Infix(symbol, left, Parse(symbol.Operand));
            case Trail.Postfix when symbol.Nesting > 0:
                return Terms.Apply(new Constant("Nat.iterate"), left, Before(Notation.CloseSquare));
            case Trail.Postfix:
                return Terms.Unary(symbol, left);
            case Trail.Indexed:
                var indexed = Terms.Operation(symbol.Text, Before(Notation.CloseSquare), left);
                return Terms.Apply(indexed, Parse(symbol.Operand));
            case Trail.Congruence:
                return Congruence(left);
            default:
                return Next.Kind == TokenKind.Name ? Fields(left, TextOf(tokens[at++])) : Fail();
        }
    }

    private Term Congruence(Term left)
    {
        var right = Parse(0);
        if (Next.Symbol is not { Nesting: > 0, Constant: { } relation })
        {
            return Fail();
        }

        at++;
        var function = Terms.Apply(relation, Before(Notation.CloseSquare), left);
        return new(TermKind.Application, (ulong)TermKind.Application, function, right) { IsProposition = true };
    }

    private bool StartsArgument()
    {
        ref var token = ref Next;
        var starts =
            token.Kind is TokenKind.Name or TokenKind.Numeral or TokenKind.Text
            || token.Symbol is { StartsArgument: true };
        if (!starts || (letColumn >= 0 && ColumnOf(token) <= letColumn))
        {
            return false;
        }

        // A bar opens only after a space and before none; any other closes.
        var closesItself = token.Symbol is { Lead: Lead.Enclosure } bar && bar.Closers[0].Symbol == bar;
        return !closesItself || (token.FollowsSpace && !tokens[at + 1].FollowsSpace);
    }

    private Term Name()
    {
        ref var token = ref tokens[at++];
        var text = TextOf(token);
        var dot = text.Length < 3 ? -1 : text.IndexOf('.');
        var head = dot < 0 ? token.Hash : Hash64.Of(text[..dot]);
        var names = CollectionsMarshal.AsSpan(scope);
        for (var index = names.Length - 1; index >= 0; index--)
        {
            if (names[index].Name == head)
            {
                return Bound(ref token, index, dot < 0 ? [] : text[(dot + 1)..]);
            }
        }

        if (file.Definition(text) is { } defined)
        {
            return defined;
        }

        if (dot >= 0)
        {
            return file.Definition(text[..dot]) is { } owner ? Fields(owner, text[(dot + 1)..]) : new Constant(text);
        }

        return head switch
        {
            _ when text is "_" => Term.Hole,
            _ when head == PiName => Pi,
            _ when head == NeighbourhoodName => Neighbourhood,
            _ => KnownNames.Resolve(head, file.Opened),
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Term Bound(ref Token token, int index, ReadOnlySpan<char> fields)
    {
        var (_, value, number) = scope[index];
        (value as Variable)?.IsUsed = true;
        token.Renamed = number == 0 ? token.Hash : Hash64.Of(number, Hash64.Of(fields));
        return fields.IsEmpty ? value : Fields(value, fields);
    }

    private Term Fields(Term owner, ReadOnlySpan<char> names)
    {
        foreach (var name in names.Split('.'))
        {
            owner = file.Spend() ? Terms.Field(owner, names[name]) : Fail();
        }

        return owner;
    }

    /// <summary>A universe variable may have any name.</summary>
    private Constant Universe(Symbol symbol)
    {
        var sort = symbol.Text.TrimEnd('*');
        if (sort != symbol.Text || Next.Kind != TokenKind.Name)
        {
            return new(symbol.Text);
        }

        tokens[at++].Renamed = 0;
        return new($"{sort}*");
    }

    private Term Before(Symbol closer)
    {
        var outer = letColumn;
        letColumn = -1;
        var term = Parse(0);
        letColumn = outer;
        return Accept(closer) ? term : Fail();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Accept(Symbol symbol)
    {
        var found = Next.SymbolNumber == symbol.Number;
        at += found ? 1 : 0;
        return found;
    }

    private void Expect(Symbol symbol)
    {
        if (!Accept(symbol))
        {
            Fail();
        }
    }

    private Constant Fail()
    {
        (Failed, at) = (true, count);
        return Term.Hole;
    }

    private ReadOnlySpan<char> TextOf(in Token token) => source.AsSpan(token.Start, token.Length);

    private int ColumnOf(in Token token) => token.Start - source.AsSpan(0, token.Start).LastIndexOf('\n') - 1;
}
