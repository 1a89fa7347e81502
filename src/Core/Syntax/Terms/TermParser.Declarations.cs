namespace LeanPolish.Core;

// Whole declarations, and the `variable` commands before them.
internal sealed partial class TermParser
{
    private readonly List<bool> isInstance = [];
    private int sectionNames;

    /// <summary>
    /// The hash of the last statement's tokens, whatever its names and the brackets and groups of its binders.
    /// </summary>
    public ulong RenamedKey { get; private set; }

    /// <summary>
    /// Whether the statement itself was parsed, though perhaps not the <c>variable</c> commands before it.
    /// </summary>
    public bool HasRenamedKey { get; private set; }

    /// <summary>The statement as one proposition: its binders are <c>∀</c> and <c>→</c>.</summary>
    public Term Statement(SourceCommand declaration)
    {
        var variablesFailed = !Variables();
        var sectionVariables = binders.Count;
        Load(declaration.Source, declaration.SignatureStart..declaration.SignatureEnd);
        RenamedKey = 0;
        var mark = Mark();
        while (KeyedBinder()) { }

        var conclusionAt = at;
        Expect(Notation.Colon);
        var statement = Close(mark, WholeTerm(), Lead.ForAll, Terms.Arrow);
        RenamedKey = Hash64.Of(RenamedKey, RenamedHash(conclusionAt, count));
        HasRenamedKey = !Failed;
        Failed |= variablesFailed;
        return sectionVariables == 0 || Failed ? statement : WithVariables(statement);
    }

    /// <summary>What a definition stands for: its value as a function of its binders.</summary>
    public Term Unfolded(SourceCommand definition)
    {
        var text = $"{definition.Signature}\n{definition.FilledValue}";
        Load(text, ..);
        var value = Definition();
        return at == count ? value : Fail();
    }

    private bool KeyedBinder()
    {
        var (start, firstBinder, firstName) = (at, binders.Count, scope.Count);
        if (!OwnBinder())
        {
            return false;
        }

        var afterNames = AfterNames(start + 1);
        var typeAt = tokens[afterNames].Symbol == Notation.Colon ? afterNames + 1 : start + 1;
        var type =
            binders.Count > firstBinder && binders[^1].Variable.Type == Term.Hole ? 0 : RenamedHash(typeAt, at - 1);
        for (var index = firstBinder; index < binders.Count; index++)
        {
            RenamedKey = Hash64.Of(RenamedKey, type);
        }

        for (var index = firstName; index < scope.Count; index++)
        {
            scope[index] = scope[index] with { Number = Hash64.Of(2, (ulong)(index - sectionNames)) };
        }

        outerNames = scope.Count;
        return true;
    }

    private ulong RenamedHash(int start, int end)
    {
        var hash = 0UL;
        var part = tokens.AsSpan(start, Math.Max(0, end - start));
        for (var index = 0; index < part.Length; index++)
        {
            hash += Hash64.Of((ulong)index, part[index].Renamed);
        }

        return hash;
    }

    private bool Variables()
    {
        isInstance.Clear();
        foreach (var command in file.Variables)
        {
            Load(command.Source, command.SignatureStart..command.End);
            while (StartsBracketedBinder())
            {
                var opensInstance = Next.Symbol == Notation.OpenSquare;
                BracketedBinder();
                isInstance.AddRange(Enumerable.Repeat(opensInstance, binders.Count - isInstance.Count));
            }

            Accept(Notation.In);
            Failed |= at < count;
        }

        for (var index = 0; index < scope.Count; index++)
        {
            scope[index] = scope[index] with { Number = 0 };
            (scope[index].Value as Variable)?.IsUsed = false;
        }

        var parsed = !Failed && !file.ChoosesVariables;
        (Failed, outerNames, sectionNames) = (false, scope.Count, scope.Count);
        return parsed;
    }

    /// <summary>
    /// Adds the variables that the statement mentions, those that these need, and the instances on them alone.
    /// </summary>
    private Term WithVariables(Term statement)
    {
        var variables = binders.ConvertAll(binder => binder.Variable);
        var needed = new List<Variable>();
        foreach (var variable in Enumerable.Reverse(variables))
        {
            variable.IsUsed |= needed.Exists(later => later.Type.Mentions(variable));
            needed.AddRange(variable.IsUsed ? [variable] : []);
        }

        for (var index = variables.Count - 1; index >= 0; index--)
        {
            var variable = variables[index];
            var applies =
                isInstance[index] && variables.TrueForAll(other => other.IsUsed || !variable.Type.Mentions(other));
            statement = variable.IsUsed || applies ? Terms.ForAll(variable, statement) : statement;
        }

        return statement;
    }
}
