using System.Runtime.InteropServices;

namespace LeanPolish.Core;

/// <summary>A hash of a mathematical expression, and how much it says about the problem, from 0 to 1.</summary>
internal readonly record struct Expression(uint Hash, float Weight);

/// <summary>
/// The expressions in a statement. People who formalise one problem apart choose other logic, types and hypotheses, but
/// copy its formulas. So this sees neither connectives nor casts nor the order of a sum or a product, and takes all
/// variables for one.
/// </summary>
internal sealed class Expressions
{
    // What an expression says is counted in operators. One as small as `x + 1` says nothing, and from the size of
    // `(a + b) ^ 7 - a ^ 7` on it counts in full.
    private const float Common = 2;
    private const float Rare = 9;

    private static readonly ulong Equal = Hash64.Of("=");
    private static readonly ulong Less = Hash64.Of("<");
    private static readonly ulong AtMost = Hash64.Of("≤");
    private static readonly ulong Plus = Hash64.Of("+");
    private static readonly ulong Minus = Hash64.Of("-");
    private static readonly ulong Negative = Hash64.Of("negative");
    private static readonly ulong Times = Hash64.Of("*");
    private static readonly ulong Over = Hash64.Of("/");
    private static readonly ulong Inverse = Hash64.Of("⁻¹");
    private static readonly ulong Remainder = Hash64.Of("%");
    private static readonly ulong Divides = Hash64.Of("∣");
    private static readonly ulong Coprime = Hash64.Of("Coprime");
    private static readonly ulong ModEq = Hash64.Of("ModEq");
    private static readonly Form Gcd = Form.Leaf(Hash64.Of("gcd"), 1.5f);
    private static readonly Form Unknown = Form.Leaf(1, 0);

    private static readonly ulong[] Logic =
    [
        .. "∧ ∨ ↔ ¬ ∈ ⊆ let where with item if else image".Split(' ').Select(name => Hash64.Of(name)),
    ];
    private static readonly ulong[] Wrappers =
    [
        .. "Exists setOf ∃! {,} Nat Int Rat Real Complex PNat NNReal Prop".Split(' ').Select(name => Hash64.Of(name)),
    ];

    private readonly List<Expression> found = [];
    private readonly List<uint> seen = [];

    /// <summary>Each comes once. They last until the next call.</summary>
    public Span<Expression> Of(Term? statement)
    {
        found.Clear();
        seen.Clear();
        if (statement is not null)
        {
            Visit(statement);
        }

        return CollectionsMarshal.AsSpan(found);
    }

    private static Form Number(double value)
    {
        var size =
            value is >= 0 and <= 2 && double.IsInteger(value)
                ? 0.5f
                : 1 + (1.5f * MathF.Log10(1 + (float)Math.Min(Math.Abs(value), 1e6)));
        return Form.Leaf(Hash64.Of(2, (ulong)BitConverter.DoubleToInt64Bits(value)), size) with { Value = value };
    }

    private static ulong StemOf(Term term) => term is Constant constant ? constant.Stem : 0;

    private Form Visit(Term term)
    {
        switch (term.Kind)
        {
            case TermKind.Variable:
                return Unknown;
            case TermKind.Numeral:
                return Add(Number(term.Value));
            case TermKind.Constant:
                return term == Term.Hole || Wrappers.Contains(StemOf(term)) ? Unknown : Form.Leaf(StemOf(term), 1.5f);
            case TermKind.Ascription:
                return Visit(term.Left!);
            case TermKind.Function:
                return Visit(term.Right!);
            case TermKind.Application:
                return VisitApplication(term);
            case TermKind.Pi when term is Binding { BindsAnything: true, Left.IsProposition: false }:
                // A variable's type is no formula of the problem.
                Visit(term.Right!);
                return Unknown;
            case TermKind.Pi:
            case TermKind.Operation when Logic.Contains(term.Label):
                Visit(term.Left!);
                _ = term.Right is null ? Unknown : Visit(term.Right);
                return Unknown;
            default:
                return VisitOperation(term);
        }
    }

    private Form VisitApplication(Term term)
    {
        var (function, argument) = (term.Left!, term.Right!);
        if (function is { Kind: TermKind.Application, Left: { } inner })
        {
            if (StemOf(inner) == Coprime)
            {
                return Equation(
                    Add(Form.Node(0, Form.Node(0, Gcd, Visit(function.Right!)), Visit(argument))),
                    Number(1)
                );
            }

            if (inner.Kind == TermKind.Application && StemOf(inner.Left!) == ModEq)
            {
                return Equation(
                    Add(Form.Node(Remainder, Visit(function.Right!), Visit(inner.Right!))),
                    Visit(argument)
                );
            }
        }

        var (head, value) = (Visit(function), Visit(argument));

        // The file's own definition, or a set or a quantifier, stands for no more than what is in it.
        return function.Kind == TermKind.Function || Wrappers.Contains(StemOf(function))
            ? Unknown
            : Add(Form.Node(0, head, value));
    }

    private Form VisitOperation(Term term)
    {
        var (label, left) = (term.Label, Visit(term.Left!));
        var right = term.Right is null ? Unknown : Visit(term.Right);
        return label switch
        {
            _ when label == Plus => Add(Form.Combine(Plus, left, right, inverts: false)),
            _ when label == Minus => Add(Form.Combine(Plus, left, right, inverts: true)),
            _ when label == Times => Add(Form.Combine(Times, left, right, inverts: false)),
            _ when label == Over => Add(Quotient(left, right)),
            _ when label == Inverse => Add(Quotient(Number(1), left)),
            _ when label == Equal => Equation(left, right),
            _ when label == AtMost => Add(Form.Node(Less, left, right)),
            _ when label == Divides => Equation(Add(Form.Node(Remainder, right, left)), Number(0)),
            _ when label == Negative && left.Value is { } value => Number(-value),
            _ when label == Negative => Add(left.Negated(Plus)),
            _ when label == Terms.CastLabel => left,

            // One part of a pattern such as ⟨x, y⟩.
            _ when term is { Right: null, Left: Variable } => Unknown,
            _ => Add(Form.Node(label, left, right)),
        };
    }

    private static Form Quotient(Form left, Form right) =>
        left.Value / right.Value is { } value && double.IsFinite(value)
            ? Number(value)
            : Form.Combine(Times, left, right, inverts: true);

    private Form Equation(Form left, Form right) =>
        Add(left.Hash < right.Hash ? Form.Node(Equal, left, right) : Form.Node(Equal, right, left));

    private Form Add(Form form)
    {
        if (form.Size > Common && !seen.Contains((uint)form.Hash))
        {
            seen.Add((uint)form.Hash);
            found.Add(new((uint)form.Hash, Math.Min(1, (form.Size - Common) / (Rare - Common))));
        }

        return form;
    }

    /// <param name="Hash">The same for expressions that are taken for one.</param>
    /// <param name="Size">How much it says.</param>
    private readonly record struct Form(ulong Hash, float Size)
    {
        public double? Value { get; init; }

        /// <summary>For a sum or a product, its operator.</summary>
        private ulong Operator { get; init; }

        /// <summary>
        /// The hashes of the terms that are added or multiplied, summed up, and of those that are taken away.
        /// </summary>
        private (ulong Direct, ulong Inverted) Operands { get; init; }

        public static Form Leaf(ulong hash, float size) => new(hash, size);

        public static Form Node(ulong label, Form left, Form right) =>
            new(Hash64.Of(label, left.Hash, right.Hash), left.Size + right.Size + 1);

        public static Form Combine(ulong label, Form left, Form right, bool inverts)
        {
            var (first, second) = (left.OperandsOf(label), right.OperandsOf(label));
            var direct = first.Direct + (inverts ? second.Inverted : second.Direct);
            var inverted = first.Inverted + (inverts ? second.Direct : second.Inverted);
            return new(Hash64.Of(label, direct, inverted), left.Size + right.Size + 1)
            {
                Operator = label,
                Operands = (direct, inverted),
            };
        }

        /// <summary>The sum in which it is only taken away.</summary>
        public Form Negated(ulong plus) => Combine(plus, new(0, 0) { Operator = plus }, this, inverts: true);

        private (ulong Direct, ulong Inverted) OperandsOf(ulong label) =>
            Operator == label ? Operands : (Hash64.Of(3, Hash), 0);
    }
}
