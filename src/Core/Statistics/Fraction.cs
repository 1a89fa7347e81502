using System.Globalization;
using System.Numerics;

namespace LeanPolish.Core;

/// <summary>An exact quotient. The paper rounds half up, and a double cannot tell 86.25 from its neighbours.</summary>
internal sealed record Fraction
{
    public Fraction(BigInteger numerator, BigInteger denominator)
    {
        ArgumentOutOfRangeException.ThrowIfZero(denominator);
        var divisor = BigInteger.GreatestCommonDivisor(numerator, denominator) * denominator.Sign;
        (Numerator, Denominator) = (numerator / divisor, denominator / divisor);
    }

    public static Fraction Zero { get; } = 0;

    public BigInteger Numerator { get; }

    public BigInteger Denominator { get; }

    public static implicit operator Fraction(long whole) => new(whole, 1);

    public static Fraction operator +(Fraction a, Fraction b) =>
        new((a.Numerator * b.Denominator) + (b.Numerator * a.Denominator), a.Denominator * b.Denominator);

    public static Fraction operator -(Fraction a, Fraction b) => a + (b * -1);

    public static Fraction operator *(Fraction a, Fraction b) =>
        new(a.Numerator * b.Numerator, a.Denominator * b.Denominator);

    public static Fraction operator /(Fraction a, Fraction b) =>
        new(a.Numerator * b.Denominator, a.Denominator * b.Numerator);

    public static Fraction Of(decimal value)
    {
        var scale = BigInteger.Pow(10, value.Scale);
        var whole = new BigInteger(value);
        var decimals = new BigInteger(value % 1 * (decimal)scale);
        return new((whole * scale) + decimals, scale);
    }

    public static Fraction Sum(IEnumerable<Fraction> terms) => terms.Aggregate(Zero, (sum, term) => sum + term);

    public double ToDouble() => (double)Numerator / (double)Denominator;

    /// <summary>The value with this many decimals. Halves go away from zero.</summary>
    public string Round(int decimals)
    {
        var scaled = ((2 * BigInteger.Abs(Numerator) * BigInteger.Pow(10, decimals)) + Denominator) / (2 * Denominator);
        var digits = scaled.ToString(CultureInfo.InvariantCulture).PadLeft(decimals + 1, '0');
        var sign = Numerator.Sign < 0 && !scaled.IsZero ? "-" : "";
        return sign + (decimals == 0 ? digits : $"{digits[..^decimals]}.{digits[^decimals..]}");
    }

    public override string ToString() => Denominator.IsOne ? $"{Numerator}" : $"{Numerator}/{Denominator}";
}
