using System.Globalization;
using System.Numerics;

namespace LeanPolish.Learn;

/// <summary>A term multiplied out. Whatever is not ring arithmetic, or grows too large, is an atom.</summary>
internal sealed class Polynomial
{
    private const char Times = '\0';
    private const int MostProducts = 400;
    private const int HighestPower = 12;
    private const int MostBits = 4096;

    /// <summary>A monomial is its atoms in order; the empty one holds the constant.</summary>
    private readonly SortedDictionary<string, Fraction> terms = new(StringComparer.Ordinal);

    private Polynomial(IEnumerable<KeyValuePair<string, Fraction>> parts)
    {
        foreach (var (monomial, coefficient) in parts)
        {
            if ((terms[monomial] = this[monomial] + coefficient).Numerator.IsZero)
            {
                terms.Remove(monomial);
            }
        }
    }

    public IEnumerable<string> Monomials => terms.Keys.Where(monomial => monomial != "");

    public Fraction? Value => Monomials.Any() ? null : this[""];

    public int Degree => Monomials.Select(monomial => monomial.Count(c => c == Times) + 1).DefaultIfEmpty().Max();

    public Fraction this[string monomial] => terms.GetValueOrDefault(monomial, Fraction.Zero);

    public static Polynomial operator +(Polynomial a, Polynomial b) => new(a.terms.Concat(b.terms));

    public static Polynomial operator -(Polynomial a, Polynomial b) => a + (b * -1);

    public static Polynomial operator *(Polynomial a, Fraction factor) =>
        new(a.terms.Select(term => KeyValuePair.Create(term.Key, term.Value * factor)));

    public static Polynomial Constant(Fraction value) => new([new("", value)]);

    public static Polynomial Atom(string name) => new([new(name.Replace(Times, '·'), 1)]);

    /// <param name="term">An arithmetic term.</param>
    /// <param name="discrete">Whether division rounds down.</param>
    /// <param name="natural">Whether subtraction stops at zero.</param>
    public static Polynomial Of(PrintedTerm term, bool discrete, bool natural)
    {
        var args = term.Args.Select(arg => Of(arg, discrete, natural)).ToList();
        var known = (term.Op, args) switch
        {
            ("", _)
                when decimal.TryParse(
                    term.Text,
                    NumberStyles.AllowDecimalPoint,
                    CultureInfo.InvariantCulture,
                    out var number
                ) => Constant(Fraction.Of(number)),
            ("↑", [{ Value: not null } a]) => a,
            ("+", [var a, var b]) => a + b,
            ("-", [var a, var b]) when !natural || (a - b).Value?.Numerator.Sign >= 0 => a - b,
            (PrintedTerm.Negation, [var a]) => a * -1,
            ("*", [var a, var b]) => Product(a, b),
            (
                "/"
                    or "%",
                [
                    { Value: { Denominator.IsOne: true } a },
                    { Value: { Denominator.IsOne: true, Numerator.Sign: > 0 } b },
                ]
            ) when discrete => Constant(new(Divide(a.Numerator, b.Numerator, remainder: term.Op == "%"), 1)),
            ("/", [var a, var b]) when !discrete => Product(a, Inverse(b)),
            ("⁻¹", [var a]) => Inverse(a),
            ("^", [var a, { Value: { Denominator.IsOne: true, Numerator.Sign: >= 0 } exponent }]) => Power(
                a,
                exponent.Numerator
            ),
            _ => null,
        };
        return known ?? Atom(args is [] ? term.Text : $"{term.Op}({string.Join(", ", args)})");
    }

    public override string ToString() => string.Join(" + ", terms.Select(term => $"{term.Value} {term.Key}"));

    private static BigInteger Divide(BigInteger a, BigInteger b, bool remainder) =>
        ((a % b) + b) % b is var rest && remainder ? rest : (a - rest) / b;

    private static Polynomial Inverse(Polynomial a) =>
        a.Value is { } value ? Constant(value.Numerator.IsZero ? 0 : 1 / value) : Atom($"1/({a})");

    private static Polynomial? Product(Polynomial a, Polynomial b) =>
        a.terms.Count * b.terms.Count > MostProducts || a.Degree + b.Degree > 4 * HighestPower
            ? null
            : new(
                from x in a.terms
                from y in b.terms
                let atoms = $"{x.Key}{Times}{y.Key}"
                    .Split(Times, StringSplitOptions.RemoveEmptyEntries)
                    .Order(StringComparer.Ordinal)
                select KeyValuePair.Create(string.Join(Times, atoms), x.Value * y.Value)
            );

    private static Polynomial? Power(Polynomial a, BigInteger exponent)
    {
        if (
            a.terms.Values.Any(value =>
                (value.Numerator.GetBitLength() + value.Denominator.GetBitLength()) * exponent > MostBits
            )
            || exponent > (a.Value is null ? HighestPower : MostBits)
        )
        {
            return null;
        }

        return a.Value is { } number
            ? Constant(
                new(BigInteger.Pow(number.Numerator, (int)exponent), BigInteger.Pow(number.Denominator, (int)exponent))
            )
            : Enumerable
                .Range(0, (int)exponent)
                .Aggregate((Polynomial?)Constant(1), (power, _) => power is null ? null : Product(power, a));
    }
}
