using System.Globalization;

namespace LeanPolish.Core;

/// <summary>Builds terms, giving one form to the spellings that Lean reads alike.</summary>
internal sealed class Terms
{
    private static readonly ulong NotLabel = Hash64.Of("¬");
    private static readonly ulong AndLabel = Hash64.Of("∧");
    private static readonly ulong PendingLabel = Hash64.Of("awaits an argument");
    private static readonly Constant Prop = new("Prop");
    private static readonly Constant Set = new("Set");
    private static readonly Constant Real = new("Real");
    private static readonly Constant Exists = new("Exists");

    private readonly TermPool pool = new();

    public static ulong CastLabel { get; } = Hash64.Of("↑");

    /// <summary>No term that was built so far may be used after this.</summary>
    public void Reset() => pool.TakeBack();

    public Term Numeral(ulong hash, ReadOnlySpan<char> digits)
    {
        var numeral = pool.Make(TermKind.Numeral, hash);
        numeral.Value = digits.Length == 1 ? digits[0] - '0' : ValueOf(digits);
        return numeral;
    }

    public Term Operation(string label, Term left, Term? right = null) =>
        pool.Make(TermKind.Operation, Hash64.Of(label), left, right);

    public Term Apply(Term function, Term argument)
    {
        if (function.Label == PendingLabel)
        {
            return Apply(Apply(function.Left!, argument), function.Right!);
        }

        if (function is Constant { OfReals: { } ofReals } && Real.IsSameAs(EvidentType.Of(argument)))
        {
            function = ofReals;
        }

        return pool.Make(TermKind.Application, (ulong)TermKind.Application, function, argument);
    }

    public Term Apply(Term function, Term first, Term second) => Apply(Apply(function, first), second);

    public static Term Function(Variable variable, Term body) =>
        new Binding(TermKind.Function, variable, variable.Type, body);

    public static Term ForAll(Variable variable, Term body) => Pi(variable, variable.Type, body);

    public static Term Arrow(Term premise, Term body) => Pi(null, premise, body);

    public static Term Exist(Variable variable, Term body) =>
        new(TermKind.Application, (ulong)TermKind.Application, Exists, Function(variable, body))
        {
            IsProposition = true,
        };

    public static Term And(Term left, Term right) =>
        new(TermKind.Operation, AndLabel, left, right) { IsProposition = true };

    public Term Not(Term claim) => Proposition(NotLabel, claim, null);

    public static Term Ascribe(Term value, Term type)
    {
        var saysNothing =
            type == Term.Hole
            || type.IsSameAs(Prop)
            || (value.Kind is TermKind.Variable or TermKind.Ascription && type.IsSameAs(EvidentType.Of(value)));
        return saysNothing ? value : new(TermKind.Ascription, (ulong)TermKind.Ascription, value, type);
    }

    public Term Infix(Symbol symbol, Term left, Term right) =>
        symbol.Meaning switch
        {
            Meaning.Arrow => Arrow(left, right),
            Meaning.Connective => Proposition(symbol.Label, left, right),
            Meaning.Relation => Relation(symbol, left, right),
            Meaning.Converse => Relation(symbol, right, left),
            Meaning.Negation => Not(Relation(symbol, left, right)),
            Meaning.Applies => Apply(left, right),
            Meaning.IsApplied => Apply(right, left),
            _ => pool.Make(TermKind.Operation, symbol.Label, left, right),
        };

    public Term Unary(Symbol symbol, Term operand) =>
        symbol switch
        {
            { Constant: { } function } => Apply(function, operand),
            { Meaning: Meaning.Negation } => Not(operand),
            _ => pool.Make(TermKind.Operation, symbol.Label, operand),
        };

    /// <summary><c>n.succ</c> is <c>Nat.succ n</c> where the type of <c>n</c> is evident.</summary>
    public Term Field(Term owner, ReadOnlySpan<char> name)
    {
        var field = Hash64.Of(name);
        return KnownNames.Method(EvidentType.HeadOf(owner), field) switch
        {
            null => Apply(new Constant(Hash64.Of(field, 0), field), owner),
            { OwnerIsSecond: true } method => new(TermKind.Operation, PendingLabel, method.Function, owner),
            var method => Apply(method.Function, owner),
        };
    }

    private static double ValueOf(ReadOnlySpan<char> digits) =>
        double.TryParse(digits, CultureInfo.InvariantCulture, out var value) ? value : Hash64.Of(digits);

    private static Binding Pi(Variable? variable, Term type, Term body) =>
        new(TermKind.Pi, variable, type, body) { IsProposition = type.IsProposition || body.IsProposition };

    private Term Proposition(ulong label, Term left, Term? right)
    {
        var claim = pool.Make(TermKind.Operation, label, left, right);
        claim.IsProposition = true;
        return claim;
    }

    private Term Relation(Symbol symbol, Term left, Term right) =>
        symbol.HasSidesOfOneType
            ? Proposition(symbol.Label, Beside(left, right), Beside(right, left))
            : Proposition(symbol.Label, left, right);

    /// <summary>
    /// In <c>x = (2 : ℤ)</c> with an integer <c>x</c>, the ascription adds nothing. One around more than a name or a
    /// numeral stays: <c>(∑ k ∈ s, 1 / k : ℝ)</c> divides reals, and without it Lean may divide natural numbers.
    /// </summary>
    private static Term Beside(Term side, Term other)
    {
        if (side is not { Kind: TermKind.Ascription, Left: { } value })
        {
            return side;
        }

        var isPlain = value.Left is null || value is { Left.Kind: TermKind.Numeral, Right: null } || IsSet(side.Right!);
        return isPlain && other.Kind != TermKind.Ascription && side.Right!.IsSameAs(EvidentType.Of(other))
            ? side.Left!
            : side;
    }

    private static bool IsSet(Term type) => type.Kind == TermKind.Application && type.Left!.IsSameAs(Set);
}
