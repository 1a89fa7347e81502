namespace LeanPolish.Curate.Tests;

/// <summary>An expression or a proposition. A numeral is an operator without operands.</summary>
internal sealed record Formula(string Operator, params Formula[] Operands)
{
    public int Variable { get; init; } = -1;

    public IEnumerable<Formula> Parts => Operands.SelectMany(operand => operand.Parts).Prepend(this);

    public Formula Replace(Formula part, Formula other) =>
        ReferenceEquals(this, part)
            ? other
            : this with
            {
                Operands = [.. Operands.Select(operand => operand.Replace(part, other))],
            };
}

/// <summary>A statement about integers that plain Lean can elaborate, and the many ways to write it.</summary>
internal sealed record RandomStatement(int Variables, List<Formula> Hypotheses, Formula Conclusion)
{
    private static readonly string[] Arithmetic = ["+", "-", "*", "/", "%"];
    private static readonly string[] Relations = ["=", "≠", "<", "≤"];
    private static readonly string[] Connectives = ["∧", "∨", "→", "↔"];

    public static RandomStatement Draw(Random random)
    {
        var variables = random.Next(1, 5);
        var hypotheses = Enumerable.Range(0, random.Next(4)).Select(_ => Proposition(random, variables, 1));
        return new(variables, [.. hypotheses], Proposition(random, variables, 2));
    }

    /// <summary>Gives each variable a bound of its own, so that no two can stand in for each other.</summary>
    public RandomStatement Anchored()
    {
        var bounds = Enumerable.Range(0, Variables).Select(at => new Formula("<", Var(at), new Formula($"{100 + at}")));
        return this with { Hypotheses = [.. Hypotheses, .. bounds] };
    }

    /// <summary>The statement with one change of the kind that makes it another one.</summary>
    public RandomStatement Changed(Random random)
    {
        var binders = Conclusion.Parts.Where(part => part.Operator is "∀" or "∃").Select(part => part.Operands[0]);
        var parts = Conclusion.Parts.Except<Formula>(binders, ReferenceEqualityComparer.Instance).ToList();
        var part = parts[random.Next(parts.Count)];
        Formula Swapped(string[] choices) =>
            part with
            {
                Operator = Pick(random, [.. choices.Except([part.Operator])]),
            };
        var other = part switch
        {
            { Operator: "-", Operands: [var a, { Operator: "-", Operands: [var b, var c] }] } => new(
                "-",
                new Formula("-", a, b),
                c
            ),
            { Operator: "∀" or "∃" } => Swapped(["∀", "∃"]),
            { Operator: "¬" or "neg", Operands: [var only] } => only,
            { Variable: >= 0 } when Variables > 1 && part.Variable < Variables => Var((part.Variable + 1) % Variables),
            { Variable: >= 0 } => new("77"),
            { Operands: [] } => new($"{part.Operator}1"),
            _ when Relations.Contains(part.Operator) => Swapped(Relations),
            _ when Connectives.Contains(part.Operator) => Swapped(Connectives),
            _ => Swapped(Arithmetic),
        };
        return this with { Conclusion = Conclusion.Replace(part, other) };
    }

    public string Write(Random random)
    {
        var writer = new Writer(random);
        var pending = Hypotheses.OrderBy(_ => random.Next()).ToList();
        var (declared, binders) = (new HashSet<int>(), new List<(string? Name, Formula? Claim)>());
        foreach (var variable in Enumerable.Range(0, Variables).OrderBy(_ => random.Next()))
        {
            declared.Add(variable);
            binders.Add((writer.Name(variable), null));
            bool IsReady(Formula claim) =>
                claim.Parts.All(part =>
                    part.Variable < 0 || part.Variable >= Variables || declared.Contains(part.Variable)
                );
            var ready = pending.FindAll(claim =>
                IsReady(claim) && (declared.Count == Variables || random.Next(2) == 0)
            );
            binders.AddRange(ready.Select(claim => ((string?)null, (Formula?)claim)));
            pending.RemoveAll(claim => ready.Exists(other => ReferenceEquals(other, claim)));
        }

        var colon = random.Next(binders.Count + 1);
        var before = binders
            .Take(colon)
            .Select(
                (binder, at) =>
                    binder.Claim is null
                        ? $"({binder.Name} : {writer.Type}) "
                        : $"(h{at} : {writer.Text(binder.Claim, 0)}) "
            );
        var after = binders
            .Skip(colon)
            .Select(binder =>
                binder.Claim is null ? $"∀ {binder.Name} : {writer.Type}, " : $"{writer.Text(binder.Claim, 26)} → "
            );
        return $"theorem t{random.Next(99)} {string.Concat(before)}: {string.Concat(after)}{writer.Text(Conclusion, 25)} := sorry";
    }

    private static Formula Var(int number) => new("variable") { Variable = number };

    private static T Pick<T>(Random random, params T[] choices) => choices[random.Next(choices.Length)];

    private static Formula Proposition(Random random, int variables, int depth) =>
        random.Next(depth == 0 ? 1 : 5) switch
        {
            1 or 2 => new(
                Pick(random, Connectives),
                Proposition(random, variables, depth - 1),
                Proposition(random, variables, depth - 1)
            ),
            3 => new("¬", Proposition(random, variables, depth - 1)),
            4 => new(Pick(random, "∀", "∃"), Var(variables), Proposition(random, variables + 1, depth - 1)),
            _ => new(
                Pick(random, Relations),
                new Formula("+", Var(random.Next(variables)), Number(random, variables, 2)),
                Number(random, variables, 2)
            ),
        };

    private static Formula Number(Random random, int variables, int depth) =>
        random.Next(depth == 0 ? 2 : 6) switch
        {
            0 => Var(random.Next(variables)),
            1 => new($"{random.Next(1, 4)}"),
            2 => new("neg", Number(random, variables, depth - 1)),
            _ => new(
                Pick(random, Arithmetic),
                Number(random, variables, depth - 1),
                Number(random, variables, depth - 1)
            ),
        };

    /// <summary>Writes the parentheses that Lean needs, and others at random.</summary>
    private sealed class Writer(Random random)
    {
        private readonly string[] names = [.. "a b c x y z n' m₀ α k".Split(' ').OrderBy(_ => random.Next())];

        public string Type => Pick(random, "Int", "(Int)");

        public string Name(int variable) => names[variable];

        public string Text(Formula formula, int least)
        {
            var (text, precedence) = Bare(formula);
            return precedence < least || random.Next(8) == 0 ? $"({text})" : text;
        }

        private (string Text, int Precedence) Bare(Formula formula) =>
            (formula.Operator, formula.Operands) switch
            {
                ("variable", _) => (Name(formula.Variable), 1024),
                (var numeral, []) => (numeral, 1024),
                ("neg", [var only]) => ($"- {Text(only, 75)}", 75),
                ("¬", [var only]) => ($"¬ {Text(only, 40)}", 39),
                ("∀" or "∃", [var bound, var body]) => ($"{formula.Operator} {Binder(bound)}, {Text(body, 0)}", 0),
                ("<" or "≤", [var a, var b]) when random.Next(2) == 0 => Infix(
                    b,
                    formula.Operator == "<" ? ">" : Pick(random, "≥", ">="),
                    a,
                    50
                ),
                ("≠", [var a, var b]) when random.Next(2) == 0 => ($"¬ {Infix(a, "=", b, 50).Text}", 39),
                ("≤", [var a, var b]) => Infix(a, Pick(random, "≤", "<="), b, 50),
                ("=" or "≠" or "<", [var a, var b]) => Infix(a, formula.Operator, b, 50),
                ("↔", [var a, var b]) => Infix(a, Pick(random, "↔", "<->"), b, 20),
                ("→", [var a, var b]) => ($"{Text(a, 26)} {Pick(random, "→", "->")} {Text(b, 25)}", 25),
                ("∨", [var a, var b]) => ($"{Text(a, 31)} {Pick(random, "∨", @"\/")} {Text(b, 30)}", 30),
                ("∧", [var a, var b]) => ($"{Text(a, 36)} {Pick(random, "∧", @"/\")} {Text(b, 35)}", 35),
                ("+" or "-", [var a, var b]) => ($"{Text(a, 65)} {formula.Operator} {Text(b, 66)}", 65),
                (_, var both) => ($"{Text(both[0], 70)} {formula.Operator} {Text(both[1], 71)}", 70),
            };

        private string Binder(Formula bound) =>
            Pick(random, $"{Name(bound.Variable)} : {Type}", $"({Name(bound.Variable)} : {Type})");

        private (string Text, int Precedence) Infix(Formula left, string symbol, Formula right, int precedence) =>
            ($"{Text(left, precedence + 1)} {symbol} {Text(right, precedence + 1)}", precedence);
    }
}
