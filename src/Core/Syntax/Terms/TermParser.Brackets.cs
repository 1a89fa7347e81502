namespace LeanPolish.Core;

// Parentheses, lists, sets and the other forms that have a closing token.
internal sealed partial class TermParser
{
    private static readonly Symbol Then = Notation.Of("then");
    private static readonly Symbol Else = Notation.Of("else");
    private static readonly Symbol SuchThat = Notation.Of("//");
    private static readonly Constant Pair = new("Prod.mk");
    private static readonly Constant SetOf = new("setOf");

    // The variables that each `·` stands for, until the parentheses around them close.
    private readonly List<Variable> dots = [];

    private Term Parenthesized()
    {
        if (Next.Kind == TokenKind.Name && tokens[at + 1].Symbol == Notation.Assign)
        {
            var name = new Constant(TextOf(Next));
            at += 2;
            return Terms.Operation("named argument", name, Before(Notation.Close));
        }

        var (outerDots, outerColumn) = (dots.Count, letColumn);
        letColumn = -1;
        var term = Tuple();
        for (; dots.Count > outerDots; dots.RemoveAt(dots.Count - 1))
        {
            term = Terms.Function(dots[^1], term);
        }

        term = Accept(Notation.Colon) ? Terms.Ascribe(term, Parse(0)) : term;
        letColumn = outerColumn;
        return Accept(Notation.Close) ? term : Fail();
    }

    private Term Tuple()
    {
        var first = Parse(0);
        return Accept(Notation.Comma) ? Terms.Apply(Pair, first, Tuple()) : first;
    }

    /// <summary>
    /// <c>.succ</c> takes its namespace from the expected type, which is not known here, so it stands for itself.
    /// </summary>
    private Constant DotName()
    {
        var name = tokens[at++].Hash;
        return new(Hash64.Of(name, 1), name);
    }

    private Variable Dot()
    {
        dots.Add(new(Term.Hole) { IsUsed = true });
        return dots[^1];
    }

    private Term Enclosed(Symbol opener)
    {
        var inner = Parse(0);
        foreach (var (closer, function) in opener.Closers)
        {
            if (Accept(closer))
            {
                return Terms.Apply(function, inner);
            }
        }

        return Fail();
    }

    private Term Listed(Symbol opener)
    {
        var (closer, function) = opener.Closers[0];
        var list = Items(function, closer);
        var hasField = Next.Kind == TokenKind.Name && !Next.FollowsSpace;
        return hasField ? Terms.Operation("over", list, new Constant(TextOf(tokens[at++]))) : list;
    }

    /// <summary>What follows the bracket of <c>a[i]</c>, <c>line[ℝ, p, q]</c> or <c>ℙ[|s]</c>.</summary>
    private Term Indexed(Term owner)
    {
        var isConditional = Next.Symbol == Notation.Bar && tokens[Closing(at - 1) - 1].Symbol != Notation.Bar;
        at += isConditional ? 1 : 0;
        var outer = letColumn;
        letColumn = -1;
        var index = Tuple();
        letColumn = outer;
        return Accept(Notation.CloseSquare) ? Terms.Operation(isConditional ? "given" : "index", owner, index) : Fail();
    }

    private Term Items(Term list, Symbol closer)
    {
        while (!Failed && !Accept(closer))
        {
            list = Terms.Operation("item", list, Parse(0));
            if (Accept(Notation.Semicolon))
            {
                list = Terms.Operation("row", list);
            }
            else if (Next.Symbol != closer)
            {
                Expect(Notation.Comma);
            }
        }

        return list;
    }

    private Term Braced()
    {
        var isBracketed = IsPattern() || (Next.Symbol == Notation.Open && IsTypedName(at + 1));
        var after = isBracketed ? Closing(at) + 1 : at + (Next.Kind == TokenKind.Name ? 1 : 0);
        var follower = tokens[after].Symbol;
        var binds = follower == Notation.Bar || follower == Notation.Colon || follower == SuchThat;
        if (after > at && (binds || (IsPredicate(follower) && BarOfImage() >= 0)) && !BindsAfterBar(after))
        {
            return SetBuilder();
        }

        var bar = BarOfImage();
        return bar < 0 ? Items(new Constant("{,}"), Notation.CloseBrace) : Image(bar);
    }

    private Term SetBuilder()
    {
        var mark = Mark();
        Binders();
        var isSubtype = Accept(SuchThat);
        if (!isSubtype)
        {
            Expect(Notation.Bar);
        }

        var function = Close(mark, Before(Notation.CloseBrace), Lead.Function, Terms.And);
        return Terms.Apply(isSubtype ? new Constant("Subtype") : SetOf, function);
    }

    /// <summary><c>{f x | x ∈ s}</c>, whose binders come after the term that uses them.</summary>
    private Term Image(int bar)
    {
        var (start, mark) = (at, Mark());
        at = bar + 1;
        Binders();
        Expect(Notation.CloseBrace);
        var end = at;
        at = Failed ? at : start;
        var element = Before(Notation.Bar);
        at = at == bar + 1 ? end : at;
        return Terms.Operation("image", Close(mark, element, Lead.Function, Terms.And));
    }

    /// <summary>Whether <c>{(x, y) | (x : A) (y : B)}</c> follows, where the left side is no pattern.</summary>
    private bool BindsAfterBar(int bar) =>
        tokens[bar].Symbol == Notation.Bar
        && tokens[bar + 1].Symbol == Notation.Open
        && tokens[AfterNames(bar + 2)].Symbol == Notation.Colon
        && tokens[Closing(bar + 1) + 1].Symbol is { } next
        && (next == Notation.Open || next == Notation.CloseBrace);

    private bool IsTypedName(int index) =>
        tokens[index].Kind == TokenKind.Name && tokens[index + 1].Symbol == Notation.Colon;

    /// <summary>The position of a bar between spaces within these braces, or -1.</summary>
    private int BarOfImage()
    {
        for (var index = at; index < count && tokens[index].Symbol is not { Nesting: < 0 }; index++)
        {
            if (tokens[index].Symbol == Notation.Bar && tokens[index].FollowsSpace && tokens[index + 1].FollowsSpace)
            {
                return index;
            }

            index = tokens[index].Symbol is { Nesting: > 0 } ? Closing(index) : index;
        }

        return -1;
    }

    private Term Conditional()
    {
        var mark = Mark();
        var name = IsTypedName(at) ? at : -1;
        at += name < 0 ? 0 : 2;
        var condition = Before(Then);
        if (name >= 0)
        {
            Declare(name, Term.Hole);
        }

        var yes = Before(Else);
        var branches = Close(mark, Terms.Operation("else", yes, Parse(0)), Lead.Function, Terms.And);
        return Terms.Operation("if", condition, branches);
    }

    /// <summary>
    /// Tactics may build data, so they are compared token by token, up to the bracket that holds them.
    /// </summary>
    private Constant Tactics()
    {
        var hash = 0UL;
        for (var nesting = 0; at < count; at++)
        {
            nesting += Next.Symbol?.Nesting ?? 0;
            if (nesting < 0 || (nesting == 0 && Next.Symbol == Notation.Comma))
            {
                break;
            }

            var isBound = Next.Kind == TokenKind.Name && scope.Exists(entry => entry.Name == Next.Hash);
            if (isBound)
            {
                return Fail();
            }

            hash = Hash64.Of(hash, Next.Hash);
        }

        return new(hash, 0);
    }

    /// <summary>The position of the bracket that closes the one here, or of the end.</summary>
    private int Closing(int open)
    {
        var index = open;
        for (var nesting = 0; index < count; index++)
        {
            nesting += tokens[index].Symbol?.Nesting ?? 0;
            if (nesting <= 0)
            {
                break;
            }
        }

        return index;
    }

    private int AfterNames(int index)
    {
        while (index < count && tokens[index].Kind == TokenKind.Name)
        {
            index++;
        }

        return Math.Min(index, count);
    }
}
