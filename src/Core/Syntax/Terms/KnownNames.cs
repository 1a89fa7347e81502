namespace LeanPolish.Core;

/// <summary>A function that may be written after its argument and a dot.</summary>
internal sealed record Method(Constant Function, bool OwnerIsSecond);

/// <summary>
/// The library names that competition and textbook statements use most. Any other name is compared as written.
/// </summary>
internal static class KnownNames
{
    private const string Root = "_root_";

    // A namespace, then its names. The root lists only those that another namespace has too.
    private const string Members = """
        _root_ Prime gcd lcm cast Finite Nonempty Infinite
        Real pi sqrt exp log logb sin cos tan cot sinh cosh tanh arcsin arccos arctan rpow sign toNNReal
        Complex I exp log sin cos tan cot sinh cosh tanh re im arg normSq ofReal cpow
        NNReal sqrt pi
        Nat Prime Coprime sqrt log clog gcd lcm factorial choose divisors properDivisors primeFactors primeFactorsList
        Nat factorization digits ofDigits fib totient succ pred floor ceil card nth count minFac descFactorial cast
        Nat ModEq Perfect primeCounting
        Int sqrt log clog gcd lcm floor ceil fract natAbs toNat sign succ pred cast ModEq
        Rat sqrt floor ceil num den divInt cast
        Finset range Icc Ico Ioc Ioo Ici Iic Ioi Iio uIcc filter card image univ powerset powersetCard erase biUnion
        Finset min' max' preimage
        Set range Icc Ico Ioc Ioo Ici Iic Ioi Iio uIcc image univ preimage powerset ncard encard EqOn InjOn SurjOn BijOn
        Set MapsTo indicator
        Fintype card
        List range filter length sum prod map count reverse ofFn Sorted Nodup
        Function Injective Surjective Bijective Periodic Involutive LeftInverse RightInverse support invFun update
        Filter Tendsto atTop atBot limsup liminf cocompact cofinite map comap
        Polynomial X C eval aeval eval₂ degree natDegree coeff leadingCoeff roots rootSet derivative Monic IsRoot map
        Polynomial monomial cyclotomic Splits support
        MvPolynomial X C eval aeval eval₂ coeff totalDegree monomial map support
        Matrix det trace transpose diagonal rank charpoly adjugate mulVec vecMul of
        Metric ball closedBall sphere diam infDist
        MeasureTheory volume Measure Integrable IntegrableOn IsProbabilityMeasure
        EuclideanGeometry angle Cospherical Concyclic Sphere
        Subgroup center centralizer normalizer zpowers index Normal comap map
        Ideal span IsPrime IsMaximal comap map
        Submodule span comap map
        Module finrank End Dual
        Equiv Perm swap
        TopologicalSpace IsTopologicalBasis SeparableSpace MetrizableSpace generateFrom
        Bornology IsBounded
        """;

    // A type, then the functions that take a value of it first, or second where a star says so.
    private const string Methods = """
        Nat Prime Coprime sqrt gcd lcm factorial choose divisors properDivisors primeFactors primeFactorsList digits
        Nat factorization fib totient succ pred minFac log
        Int natAbs toNat gcd lcm sign sqrt
        Rat num den
        Real sqrt exp log sin cos tan logb arctan
        Complex re im arg exp
        Finset card sum prod powerset erase Nonempty filter* image* powersetCard*
        Set ncard encard Finite Infinite Nonempty
        List sum prod length reverse Nodup map* filter* count*
        Polynomial degree natDegree coeff leadingCoeff roots Monic IsRoot eval*
        Matrix det trace transpose
        """;

    // A result, the number of arguments before it, then the functions.
    private const string Results = """
        Real 0 Real.pi
        Real 1 Real.sqrt Real.exp Real.log Real.sin Real.cos Real.tan Complex.re Complex.im Complex.normSq
        Real 2 Real.logb
        Complex 0 Complex.I
        Nat 1 Nat.factorial Nat.sqrt Nat.fib Nat.totient Nat.floor Finset.card Set.ncard List.length Int.natAbs Rat.den
        Nat 2 Nat.gcd Nat.lcm Nat.choose
        Int 1 Int.floor Int.ceil Rat.num
        Finset 1 Finset.range Nat.divisors Nat.properDivisors Nat.primeFactors Finset.powerset
        Finset 2 Finset.Icc Finset.Ico Finset.Ioc Finset.Ioo Finset.filter Finset.image
        List 2 Nat.digits
        """;

    private static readonly List<string> Namespaces = [.. Lines(Members).Select(words => words[0]).Distinct()];

    private static readonly Dictionary<ulong, (ulong Namespace, Constant Name)[]> Owners = Lines(Members)
        .SelectMany(words => words.Skip(1), (words, name) => (Namespace: words[0], Name: name))
        .GroupBy(member => Hash64.Of(member.Name))
        .ToDictionary(
            group => group.Key,
            group =>
                group.Select(member => (BitOf(member.Namespace), Qualified(member.Namespace, member.Name))).ToArray()
        );

    private static readonly Dictionary<(ulong Type, ulong Field), Method> MethodsByType = Lines(Methods)
        .SelectMany(
            words => words.Skip(1),
            (words, name) => (Type: words[0], Name: name.TrimEnd('*'), Second: name[^1] == '*')
        )
        .ToDictionary(
            method => (Hash64.Of(method.Type), Hash64.Of(method.Name)),
            method => new Method(Qualified(method.Type, method.Name), method.Second)
        );

    private static readonly Dictionary<ulong, Term> Types = Lines(Results)
        .SelectMany(words => words.Skip(2), (words, name) => (Name: name, Type: Returning(words[0], words[1][0] - '0')))
        .ToDictionary(function => Hash64.Of(function.Name), function => function.Type);

    private static readonly ulong RootBit = BitOf(Root);
    private static readonly ulong RealBit = BitOf("Real");

    /// <summary>A namespace's bit in a set of opened ones; 0 if none of its names is known.</summary>
    public static ulong BitOf(ReadOnlySpan<char> name)
    {
        for (var at = 0; at < Namespaces.Count; at++)
        {
            if (name.SequenceEqual(Namespaces[at]))
            {
                return 1UL << at;
            }
        }

        return 0;
    }

    /// <summary>
    /// What a name without dots stands for. One that several opened namespaces have stands for that very choice.
    /// </summary>
    public static Constant Resolve(ulong name, ulong opened)
    {
        var (found, ofReals) = (default(Constant), default(Constant));
        foreach (var owner in Owners.GetValueOrDefault(name) ?? [])
        {
            if ((owner.Namespace & (opened | RootBit)) != 0)
            {
                ofReals = owner.Namespace == RealBit ? owner.Name : ofReals;
                found = found is null
                    ? owner.Name
                    : new(Hash64.Of(found.Label, owner.Name.Label), name) { OfReals = ofReals };
            }
        }

        return found ?? new(name, name);
    }

    public static Method? Method(ulong type, ulong field) => MethodsByType.GetValueOrDefault((type, field));

    public static Term? TypeOf(ulong name) => Types.GetValueOrDefault(name);

    private static Constant Qualified(string space, string name) => new(space == Root ? name : $"{space}.{name}");

    private static Term Returning(string result, int arguments) =>
        arguments == 0 ? new Constant(result) : Terms.Arrow(Term.Hole, Returning(result, arguments - 1));

    private static IEnumerable<string[]> Lines(string table) => table.Split('\n').Select(line => line.Split(' '));
}
