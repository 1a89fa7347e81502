namespace LeanPolish.Report;

/// <summary>Where a value came from.</summary>
internal enum Source
{
    Rows,
    Counts,
    Quoted,
}

/// <summary>An exact number with its provenance. Arithmetic on an absent count gives an absent count.</summary>
/// <param name="Value">Null after a division by zero, which must not pass for a count that was never saved.</param>
/// <param name="Source">Rows only if every count behind this one came from rows.</param>
/// <param name="Origins">The files behind it.</param>
internal sealed record Count(Fraction? Value, Source Source, IReadOnlyList<string> Origins)
{
    public static Count? operator +(Count? a, Count? b) => Combine(a, b, (x, y) => x + y);

    public static Count? operator -(Count? a, Count? b) => Combine(a, b, (x, y) => x - y);

    public static Count? operator *(Count? a, Count? b) => Combine(a, b, (x, y) => x * y);

    public static Count? operator /(Count? a, Count? b) => Combine(a, b, (x, y) => y == Fraction.Zero ? null : x / y);

    public static implicit operator Count(long constant) => new(constant, Source.Rows, []);

    /// <summary>The sum of the counts that are present; absent if none is.</summary>
    public static Count? Sum(IEnumerable<Count?> counts) =>
        counts.Aggregate((Count?)null, (sum, count) => (sum + count) ?? sum ?? count);

    public static Count? Min(IEnumerable<Count?> counts) => counts.OfType<Count>().MinBy(count => count.ToDouble());

    public static Count? Max(IEnumerable<Count?> counts) => counts.OfType<Count>().MaxBy(count => count.ToDouble());

    /// <summary>With its thousands marked; null if it has no value.</summary>
    public string? Shown(int decimals) => Value is null ? null : Cell.Grouped(Value.Round(decimals));

    public double ToDouble() => Value?.ToDouble() ?? double.NaN;

    private static Count? Combine(Count? a, Count? b, Func<Fraction, Fraction, Fraction?> operation) =>
        a is null || b is null
            ? null
            : new(
                a.Value is null || b.Value is null ? null : operation(a.Value, b.Value),
                a.Source == b.Source ? a.Source : Source.Counts,
                [.. a.Origins.Union(b.Origins)]
            );
}
