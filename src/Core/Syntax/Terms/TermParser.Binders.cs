namespace LeanPolish.Core;

// Everything that brings names into scope.
internal sealed partial class TermParser
{
    private static readonly Symbol Until = Notation.Of("..");
    private static readonly Symbol Measure = Notation.Of("∂");
    private static readonly Symbol With = Notation.Of("with");
    private static readonly Constant Everything = new("Finset.univ");

    // The variables of the binders that are still open, each with its condition, such as the `x > 0` of `∀ x > 0`.
    private readonly List<(Variable Variable, Term? Condition)> binders = [];

    // How many names in scope are a declaration's own binders, or stand before them.
    private int outerNames;

    private (int Binders, int Names) Mark() => (binders.Count, scope.Count);

    /// <summary>Wraps the body in the binders since the mark, and takes their names out of scope.</summary>
    private Term Close((int Binders, int Names) mark, Term body, Lead kind, Func<Term, Term, Term> condition)
    {
        for (; binders.Count > mark.Binders; binders.RemoveAt(binders.Count - 1))
        {
            var (variable, premise) = binders[^1];
            body = premise is null ? body : condition(premise, body);
            body = kind switch
            {
                Lead.ForAll => Terms.ForAll(variable, body),
                Lead.Exists => Terms.Exist(variable, body),
                _ => Terms.Function(variable, body),
            };
        }

        scope.RemoveRange(mark.Names, scope.Count - mark.Names);
        return body;
    }

    private Term Quantified(Symbol symbol)
    {
        var mark = Mark();
        Binders();
        if (binders.Count == mark.Binders || !(Accept(Notation.Comma) || Accept(Notation.MapsTo)))
        {
            return Fail();
        }

        return Close(mark, Parse(0), symbol.Lead, symbol.Lead == Lead.ForAll ? Terms.Arrow : Terms.And);
    }

    private bool StartsDependentArrow()
    {
        var opener = Next.Symbol;
        if (opener == Notation.OpenSquare)
        {
            return tokens[Closing(at) + 1].Symbol == Notation.To;
        }

        if (opener != Notation.Open && opener != Notation.OpenBrace)
        {
            return false;
        }

        var colon = AfterNames(at + 1);
        return colon > at + 1
            && tokens[colon].Symbol == Notation.Colon
            && tokens[Closing(at) + 1].Symbol == Notation.To
            && (opener == Notation.Open || !IsSubtypeOrSet());
    }

    private bool IsSubtypeOrSet()
    {
        var end = Closing(at);
        for (var index = at; index < end; index++)
        {
            if (tokens[index].Symbol == SuchThat || tokens[index].Symbol == Notation.Bar)
            {
                return true;
            }
        }

        return false;
    }

    private Term DependentArrow()
    {
        var mark = Mark();
        BracketedBinder();
        Expect(Notation.To);
        return Close(mark, Parse(0), Lead.ForAll, Terms.Arrow);
    }

    private void Binders()
    {
        while (!Failed && (Next.Kind == TokenKind.Name || StartsBracketedBinder() || IsPattern()))
        {
            if (Next.Kind == TokenKind.Name || IsPattern())
            {
                BareBinders();
            }
            else
            {
                BracketedBinder();
            }
        }
    }

    private bool StartsBracketedBinder() =>
        Next.Symbol == Notation.Open
        || Next.Symbol == Notation.OpenBrace
        || Next.Symbol == Notation.OpenSquare
        || Next.Symbol == Notation.OpenStrict;

    /// <summary>
    /// Whether <c>⟨x, y⟩</c> or <c>(x, y)</c> follows, with nothing in it but names and more of the same.
    /// </summary>
    private bool IsPattern()
    {
        if (Next.Symbol != Notation.OpenAngle && Next.Symbol != Notation.Open)
        {
            return false;
        }

        var (end, commas) = (Closing(at), 0);
        for (var index = at; index < end; index = NextInPattern(index, at))
        {
            var symbol = tokens[index].Symbol;
            var isLoneName = tokens[index].Kind == TokenKind.Name && tokens[index + 1].Symbol is { Nesting: <= 0 };
            var isBracket = symbol == Notation.Open || symbol == Notation.OpenAngle || symbol is { Nesting: < 0 };
            commas += symbol == Notation.Comma ? 1 : 0;
            if (!isLoneName && !isBracket && symbol != Notation.Comma)
            {
                return false;
            }
        }

        return commas > 0;
    }

    /// <summary>Steps over the type of a part such as <c>(n : ℕ)</c>.</summary>
    private int NextInPattern(int index, int first) =>
        index > first + 1 && tokens[index - 1].Symbol == Notation.Open && IsTypedName(index)
            ? Closing(index - 1)
            : index + 1;

    private static bool IsPredicate(Symbol? symbol) =>
        symbol is { Trail: Trail.Infix, Meaning: Meaning.Relation or Meaning.Converse or Meaning.Negation };

    private void BracketedBinder()
    {
        var opener = tokens[at++].Symbol;
        if (opener == Notation.OpenSquare && !IsTypedName(at))
        {
            binders.Add((new(Parse(0)), null));
        }
        else if (Next.Symbol == Notation.Open && IsTypedName(at + 1))
        {
            TypedBinderWithCondition();
        }
        else
        {
            BareBinders();
        }

        if (Next.Symbol == Notation.Assign && binders is [.., (var variable, null)])
        {
            at++;
            variable.IsUsed = true;
            binders[^1] = (variable, Terms.Operation("default", variable, Parse(0)));
        }

        if (Next.Symbol is { Nesting: < 0 })
        {
            at++;
        }
        else
        {
            Fail();
        }
    }

    /// <summary>The <c>(k : ℤ) ∈ s</c> of a sum. Its name does not reach into the set.</summary>
    private void TypedBinderWithCondition()
    {
        var outer = scope.Count;
        BracketedBinder();
        if (Failed)
        {
            return;
        }

        var own = scope[outer..];
        scope.RemoveRange(outer, own.Count);
        binders[^1] = (binders[^1].Variable, Condition(binders[^1].Variable));
        scope.AddRange(own);
    }

    /// <summary>Names or a pattern, with a type or a condition or neither.</summary>
    private void BareBinders()
    {
        if (Next.Kind != TokenKind.Name)
        {
            PatternBinder();
            return;
        }

        var (first, end) = (at, AfterNames(at));
        var firstBinder = binders.Count;
        for (var name = first; name < end && !Failed; name++)
        {
            if (name > first && binders[^1].Variable.Type is Constant shared)
            {
                binders.Add((new(shared), null));
                continue;
            }

            // Any other type is parsed anew for each name, since the variables within it carry state.
            at = end;
            binders.Add((new(Accept(Notation.Colon) ? Parse(0) : Term.Hole), null));
        }

        var conditionAt = at;
        for (var index = firstBinder; index < binders.Count && !Failed; index++)
        {
            at = conditionAt;
            binders[index] = (binders[index].Variable, Condition(binders[index].Variable));
        }

        for (var index = firstBinder; index < binders.Count; index++)
        {
            Name(first + index - firstBinder, binders[index].Variable);
        }
    }

    private Term? Condition(Variable variable)
    {
        if (!IsPredicate(Next.Symbol))
        {
            return null;
        }

        var relation = tokens[at++].Symbol!;
        variable.IsUsed = true;
        return Terms.Infix(relation, variable, Parse(0));
    }

    private void PatternBinder()
    {
        if (!IsPattern())
        {
            Fail();
            return;
        }

        var (first, end) = (at, Closing(at));
        at = Math.Min(end + 1, count);
        var whole = new Variable(Accept(Notation.Colon) ? Parse(0) : Term.Hole) { IsUsed = true };
        binders.Add((whole, Condition(whole)));
        var shape = 0UL;
        for (var index = first; index < end; index++)
        {
            shape = Hash64.Of(shape, (ulong)(tokens[index].Symbol?.Nesting + 2 ?? 0));
        }

        for (var index = first; index < end; index = NextInPattern(index, first))
        {
            foreach (var ofType in tokens.AsSpan((index + 1)..NextInPattern(index, first)))
            {
                shape = Hash64.Of(shape, ofType.Hash);
            }
        }

        for (var index = first; index < end; index = NextInPattern(index, first))
        {
            if (tokens[index].Kind == TokenKind.Name)
            {
                Name(index, new Term(TermKind.Operation, Hash64.Of(shape, (ulong)(index - first)), whole));
            }
        }
    }

    private void Declare(int name, Term type)
    {
        binders.Add((new(type), null));
        Name(name, binders[^1].Variable);
    }

    private void Name(int token, Term value)
    {
        var number = Hash64.Of(1, (ulong)(scope.Count - outerNames));
        tokens[token].Renamed = number;
        scope.Add((TextOf(tokens[token]) is "_" ? 0 : tokens[token].Hash, value, number));
    }

    /// <summary>Sums, integrals and unions, as the function that the notation applies.</summary>
    private Term BigOperator(Symbol symbol)
    {
        var mark = Mark();
        Binders();
        if (binders.Count == mark.Binders)
        {
            return Fail();
        }

        var isFinite = symbol.Text is "∑" or "∏" && binders.Count == mark.Binders + 1;
        var domain = Domain(mark.Names) ?? (isFinite ? FiniteDomain() : null);
        var filter = Accept(With) ? Parse(0) : null;
        Expect(Notation.Comma);
        var body = Parse(symbol.Operand);
        body = filter is null ? body : Terms.Operation("with", filter, body);
        var function = Close(mark, body, Lead.Function, (condition, term) => Terms.Operation("where", condition, term));
        var whole = Terms.Apply(domain is null ? symbol.Constant! : Terms.Apply(symbol.Constant!, domain), function);
        return Accept(Measure) ? Terms.Operation("∂", whole, Parse(70)) : whole;
    }

    /// <summary>What follows <c>in</c>. The names that were just bound do not reach into it.</summary>
    private Term? Domain(int outer)
    {
        if (!Accept(Notation.In))
        {
            return null;
        }

        var own = scope[outer..];
        scope.RemoveRange(outer, own.Count);
        var domain = Parse(0);
        domain = Accept(Until) ? Terms.Operation("..", domain, Parse(0)) : domain;
        scope.AddRange(own);
        return domain;
    }

    /// <summary>Turns the <c>x ∈ s</c> of a finite sum from a condition into the set that is summed over.</summary>
    private Term FiniteDomain()
    {
        var (variable, condition) = binders[^1];
        if (condition is null || condition.Label != Notation.Member.Label)
        {
            return condition is null ? Everything : Term.Hole;
        }

        binders[^1] = (variable, null);
        return condition.Right!;
    }

    private Term Let()
    {
        var (outerColumn, column) = (letColumn, ColumnOf(tokens[at - 1]));
        var name = Next.Kind == TokenKind.Name ? at++ : -1;
        var pattern = name < 0 && IsPattern() ? at : -1;
        at = pattern < 0 ? at : Math.Min(Closing(at) + 1, count);
        letColumn = column;
        var value = Definition();
        letColumn = outerColumn;
        Accept(Notation.Semicolon);

        var (mark, bodyAt) = (Mark(), at);
        if (name >= 0)
        {
            Declare(name, Term.Hole);
        }
        else if (pattern >= 0 && !Failed)
        {
            at = pattern;
            PatternBinder();
            at = Failed ? at : bodyAt;
        }

        return Terms.Operation("let", value, Close(mark, Parse(0), Lead.Function, Terms.And));
    }

    /// <summary>Binders, a type or none, <c>:=</c> and a value.</summary>
    private Term Definition()
    {
        var mark = Mark();
        OwnBinders();
        var type = Accept(Notation.Colon) ? Parse(0) : Term.Hole;
        Expect(Notation.Assign);
        return Close(mark, Terms.Ascribe(Parse(0), type), Lead.Function, Terms.And);
    }

    /// <summary>The binders of a declaration, where a colon after bare names starts its type and not theirs.</summary>
    private void OwnBinders()
    {
        while (OwnBinder()) { }
    }

    private bool OwnBinder()
    {
        if (Next.Kind == TokenKind.Name)
        {
            Declare(at++, Term.Hole);
            return true;
        }

        if (StartsBracketedBinder())
        {
            BracketedBinder();
            return true;
        }

        return false;
    }
}
