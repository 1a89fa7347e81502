namespace LeanPolish.Core;

/// <summary>The notation of Lean and Mathlib that statements use, with the precedences that they declare.</summary>
internal static class Notation
{
    public const int Arrow = 25;
    public const int Comparison = 50;
    public const int Negative = 75;
    public const int Application = 1022;
    public const int Argument = 1023;
    public const int Max = 1024;

    private static readonly Dictionary<string, Symbol> Spellings = [];
    private static readonly SymbolChoice?[] ByFirstChar = Declare();
    private static readonly Symbol?[] ByNumber = Numbered();

    public static Symbol Open { get; } = Of("(");

    public static Symbol Close { get; } = Of(")");

    public static Symbol OpenBrace { get; } = Of("{");

    public static Symbol CloseBrace { get; } = Of("}");

    public static Symbol OpenSquare { get; } = Of("[");

    public static Symbol CloseSquare { get; } = Of("]");

    public static Symbol OpenAngle { get; } = Of("⟨");

    public static Symbol OpenStrict { get; } = Of("⦃");

    public static Symbol Colon { get; } = Of(":");

    public static Symbol Assign { get; } = Of(":=");

    public static Symbol Comma { get; } = Of(",");

    public static Symbol Semicolon { get; } = Of(";");

    public static Symbol Bar { get; } = Of("|");

    public static Symbol MapsTo { get; } = Of("=>");

    public static Symbol To { get; } = Of("→");

    public static Symbol In { get; } = Of("in");

    public static Symbol Member { get; } = Of("∈");

    public static Symbol Minus { get; } = Of("-");

    public static IEnumerable<string> AllSpellings => Spellings.Keys;

    public static Symbol Of(string spelling) => Spellings[spelling];

    /// <summary>The symbol with this <see cref="Symbol.Number"/>; null for 0.</summary>
    public static Symbol? At(ushort number) => ByNumber[number];

    /// <summary>The symbols that start with a character; null if none does.</summary>
    public static SymbolChoice? StartingWith(char first) => ByFirstChar[first];

    private static Symbol?[] Numbered()
    {
        var symbols = new Symbol?[Spellings.Count + 1];
        foreach (var symbol in Spellings.Values)
        {
            symbols[symbol.Number] = symbol;
        }

        return symbols;
    }

    private static SymbolChoice?[] Declare()
    {
        DeclareInfixes();
        DeclareAffixes();
        DeclareBrackets();
        DeclareBinders();
        Each(": := , ; => .. // ∂ in then else with match do from at", _ => { });
        foreach (
            var spellings in Words(
                @"→=-> ↔=<-> ∧=/\ ∨=\/ fun=λ ∀=forall ∀=Π ∃=exists let=have let=letI let=haveI <|=$ ·=."
            )
        )
        {
            var parts = spellings.Split('=');
            Spellings[parts[1]] = Spellings[parts[0]];
        }

        (Spellings["<="], Spellings[">="], Spellings["↦"]) = (Spellings["≤"], Spellings["≥"], Spellings["=>"]);
        var table = new SymbolChoice?[char.MaxValue + 1];
        foreach (var group in Spellings.GroupBy(entry => entry.Key[0]))
        {
            table[group.Key] = new([.. group]);
        }

        return table;
    }

    private static void DeclareInfixes()
    {
        Right(10, "<|", Meaning.Applies);
        Left(10, "|>", Meaning.IsApplied);
        Left(20, "↔", Meaning.Connective);
        Right(Arrow, "→", Meaning.Arrow);
        Right(Arrow, "→* →+ →+* →₀ ↪ ↪o");
        Left(Arrow, "≃ ≃* ≃+ ≃+* ≃o ≃ₜ ≃ᵢ");
        Right(30, "∨", Meaning.Connective);
        Right(30, "⊕");
        Right(35, "∧", Meaning.Connective);
        Right(35, "× ×ₗ");
        Left(35, "&&");
        Left(Comparison, "= < ≤ ∈ ∣ ⊆ ⊂", Meaning.Relation);
        Left(Comparison, "== !=");
        Left(65, "+ - ∪ ++ +ᵥ -ᵥ");
        Right(67, "::");
        Left(68, "⊔");
        Left(69, "⊓");
        Left(70, @"* / % /. ∩ \");
        Left(72, "⬝ᵥ");
        Right(73, "• *ᵥ");
        Left(74, "×₃ ⨯₃");
        Right(80, "^ '' ⁻¹'");
        Right(82, "×ˢ");
        Right(90, "∘");
        Left(100, "∆");
        Infix(35, 34, "⧸", Meaning.Plain);
        foreach (var pair in Words(">< ≥≤ ⊇⊆ ⊃⊂ ≠= ∉∈"))
        {
            Left(Comparison, pair[..1], pair[0] is '≠' or '∉' ? Meaning.Negation : Meaning.Converse);
            Spellings[pair[..1]].Label = Hash64.Of(pair.AsSpan(1));
        }

        Each("= ≠ < > ≤ ≥", symbol => symbol.HasSidesOfOneType = true);
        Each("→ₗ[ ≃ₗ[ →L[ ≃L[ →ₐ[ ≃ₐ[ ≃ₗᵢ[", symbol => Indexed(symbol, Arrow, Arrow));
        Each("=O[ =o[ =Θ[ ~[ =ᶠ[ ≤ᶠ[ =ᵐ[", symbol => Indexed(symbol, Comparison, Comparison + 1));
        Each("≡", symbol => (symbol.Trail, symbol.Precedence) = (Trail.Congruence, Comparison));
        Each("|>.", symbol => (symbol.Trail, symbol.Precedence) = (Trail.Pipe, 10));
    }

    private static void DeclareAffixes()
    {
        Each("¬ ↑ ⇑ ↥ √ @ #", symbol =>
            (symbol.Lead, symbol.Operand, symbol.StartsArgument) = (Lead.Prefix, Max, true)
        );
        (Spellings["¬"].Operand, Spellings["¬"].Meaning) = (40, Meaning.Negation);
        Each("⋃₀ ⋂₀", symbol => (symbol.Lead, symbol.Operand) = (Lead.Prefix, 110));
        Each("(↑)", symbol => (symbol.Lead, symbol.StartsArgument, symbol.Constant) = (Lead.Atom, true, new("(↑)")));
        Each("⁻¹ ! ᶜ ᵀ ᴴ ˣ", symbol => (symbol.Trail, symbol.Precedence) = (Trail.Postfix, Max));
        Each("ℕ ℤ ℚ ℝ ℂ ℕ+ ℝ≥0 ℝ≥0∞ ℕ∞ ∅ ⊤ ⊥ ∞ ∠ ∡ 𝓝[>] 𝓝[<] 𝓝[≠] 𝓝[≥] 𝓝[≤]", symbol =>
            (symbol.Lead, symbol.StartsArgument, symbol.Constant) = (Lead.Atom, true, new(symbol.Text))
        );
        var names =
            "ℕ=Nat ℤ=Int ℚ=Rat ℝ=Real ℂ=Complex ℕ+=PNat ℝ≥0=NNReal ℝ≥0∞=ENNReal ℕ∞=ENat √=Real.sqrt !=Nat.factorial";
        foreach (var pair in Words($"{names} ᵀ=Matrix.transpose ∠=EuclideanGeometry.angle"))
        {
            Spellings[pair.Split('=')[0]].Constant = new(pair.Split('=')[1]);
        }

        Each("·", symbol => (symbol.Lead, symbol.StartsArgument) = (Lead.Dot, true));
        Each("Type Sort Type* Sort*", symbol => (symbol.Lead, symbol.StartsArgument) = (Lead.Universe, true));
    }

    private static void DeclareBrackets()
    {
        Each("( { [ ⟨ ⦃ ![ !![ !₂[ #[ ^[ ⟪ ⁅", symbol => symbol.Nesting = 1);
        Each(") } ] ⟩ ⦄ ⟫ ⁆", symbol => symbol.Nesting = -1);
        Each("(", symbol => (symbol.Lead, symbol.StartsArgument) = (Lead.Parenthesis, true));
        Each("{", symbol => (symbol.Lead, symbol.StartsArgument) = (Lead.Brace, true));
        Each("^[", symbol => (symbol.Trail, symbol.Precedence) = (Trail.Postfix, Max));
        foreach (var pair in Words("[,] ![,] !![,] !₂[,] #[,] ⟨,⟩ ⟪,⟫ ⁅,⁆"))
        {
            Pair(Lead.List, pair.Split(',')[0], pair.Split(',')[1], pair);
        }

        Pair(Lead.Enclosure, "|", "|", "abs");
        Pair(Lead.Enclosure, "‖", "‖", "norm");
        Pair(Lead.Enclosure, "‖", "‖₊", "nnnorm");
        Pair(Lead.Enclosure, "⌊", "⌋", "Int.floor");
        Pair(Lead.Enclosure, "⌊", "⌋₊", "Nat.floor");
        Pair(Lead.Enclosure, "⌈", "⌉", "Int.ceil");
        Pair(Lead.Enclosure, "⌈", "⌉₊", "Nat.ceil");
        Each("[MOD", symbol => (symbol.Nesting, symbol.Constant) = (1, new("Nat.ModEq")));
        Each("[ZMOD", symbol => (symbol.Nesting, symbol.Constant) = (1, new("Int.ModEq")));
        Each("[PMOD [SMOD", symbol => (symbol.Nesting, symbol.Constant) = (1, new(symbol.Text)));
    }

    private static void DeclareBinders()
    {
        Each("∀ ∀ᵉ", symbol => symbol.Lead = Lead.ForAll);
        Each("∃ ∃ᵉ", symbol => symbol.Lead = Lead.Exists);
        Each("fun", symbol => (symbol.Lead, symbol.StartsArgument) = (Lead.Function, true));
        Each("if", symbol => symbol.Lead = Lead.If);
        Each("let", symbol => symbol.Lead = Lead.Let);
        Each("by", symbol => symbol.Lead = Lead.By);
        BigOperators(67, "∑ ∏ ∑' ∏' ∑ᶠ ∏ᶠ");
        BigOperators(60, "∫ ∫⁻ ⨍ ⋃ ⋂ ⨆ ⨅");
        BigOperators(0, "∃! ∀ᶠ ∃ᶠ ∀ᵐ Σ");
        (Spellings["∑"].Constant, Spellings["∏"].Constant) = (new("Finset.sum"), new("Finset.prod"));
        (Spellings["∑'"].Constant, Spellings["∏'"].Constant) = (new("tsum"), new("tprod"));
    }

    private static void BigOperators(int body, string spellings) =>
        Each(spellings, symbol =>
            (symbol.Lead, symbol.Operand, symbol.Constant) = (Lead.BigOperator, body, new(symbol.Text))
        );

    private static void Pair(Lead lead, string open, string close, string function)
    {
        Each(close, _ => { });
        Each(open, symbol => (symbol.Lead, symbol.StartsArgument) = (lead, true));
        Spellings[open].Closers.Add((Spellings[close], new(function)));
    }

    private static void Indexed(Symbol symbol, int precedence, int operand) =>
        (symbol.Trail, symbol.Precedence, symbol.Operand, symbol.Nesting) = (Trail.Indexed, precedence, operand, 1);

    private static void Left(int precedence, string spellings, Meaning meaning = Meaning.Plain) =>
        Infix(precedence, precedence + 1, spellings, meaning);

    private static void Right(int precedence, string spellings, Meaning meaning = Meaning.Plain) =>
        Infix(precedence, precedence, spellings, meaning);

    private static void Infix(int precedence, int operand, string spellings, Meaning meaning) =>
        Each(spellings, symbol =>
            (symbol.Trail, symbol.Precedence, symbol.Operand, symbol.Meaning) = (
                Trail.Infix,
                precedence,
                operand,
                meaning
            )
        );

    private static void Each(string spellings, Action<Symbol> declare)
    {
        foreach (var spelling in Words(spellings))
        {
            Spellings.TryAdd(spelling, new(spelling, (ushort)(Spellings.Count + 1)));
            declare(Spellings[spelling]);
        }
    }

    private static string[] Words(string text) => text.Split(' ');
}
