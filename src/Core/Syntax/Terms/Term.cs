using System.Runtime.CompilerServices;

namespace LeanPolish.Core;

internal enum TermKind : byte
{
    Constant,
    Numeral,
    Variable,

    /// <summary>An operator or a bracket with one or two operands, told apart by its label.</summary>
    Operation,
    Application,

    /// <summary><c>(left : right)</c>.</summary>
    Ascription,

    /// <summary>A function of a variable of the left type. Sums, sets and <c>∃</c> are applied to one.</summary>
    Function,

    /// <summary><c>∀</c> and <c>→</c>: left is the variable's type or the hypothesis.</summary>
    Pi,
}

/// <summary>
/// A parsed term without its notation. Constants may be shared between threads; nothing else is shared.
/// </summary>
internal class Term(TermKind kind, ulong label, Term? left = null, Term? right = null)
{
    public TermKind Kind { get; private set; } = kind;

    public ulong Label { get; private set; } = label;

    public Term? Left { get; private set; } = left;

    public Term? Right { get; private set; } = right;

    /// <summary>Whether its form alone shows it to be a proposition.</summary>
    public bool IsProposition { get; set; }

    /// <summary>What <see cref="TermKey"/> last made of it.</summary>
    public ulong Hash { get; set; } = label;

    /// <summary>A numeral's value.</summary>
    public double Value { get; set; }

    public static Constant Hole { get; } = new("_");

    /// <summary>Makes it another term. Only <see cref="TermPool"/> knows when that is safe.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Overwrite(TermKind kind, ulong label, Term? left, Term? right)
    {
        (Kind, Label, Hash, IsProposition) = (kind, label, label, false);
        (Left, Right) = (left, right);
    }

    public bool IsSameAs(Term? other) =>
        this == other
        || (
            other is not null
            && Kind is not (TermKind.Variable or TermKind.Function)
            && (Kind, Label) == (other.Kind, other.Label)
            && (Left?.IsSameAs(other.Left) ?? other.Left is null)
            && (Right?.IsSameAs(other.Right) ?? other.Right is null)
        );

    public bool Mentions(Term part) => this == part || Left?.Mentions(part) == true || Right?.Mentions(part) == true;
}

/// <summary>A name that the statement does not bind.</summary>
/// <param name="label">The hash of its full name.</param>
/// <param name="stem">The hash of its name without the namespace.</param>
internal sealed class Constant(ulong label, ulong stem) : Term(TermKind.Constant, label)
{
    public Constant(ReadOnlySpan<char> name)
        : this(Hash64.Of(name), Hash64.Of(name[(name.LastIndexOf('.') + 1)..])) { }

    public ulong Stem { get; } = stem;

    /// <summary>For a name that several opened namespaces have, the one of them that takes a real number.</summary>
    public Constant? OfReals { get; init; }
}

/// <summary>A bound variable or a hypothesis. Each of its uses is this same object.</summary>
internal sealed class Variable(Term type) : Term(TermKind.Variable, 1)
{
    public Term Type { get; } = type;

    public bool IsUsed { get; set; }

    /// <summary>
    /// Tells it from the other variables of its <c>∀</c> by where it occurs, and not by name or position.
    /// </summary>
    public ulong Colour { get; set; }

    public ulong NextColour { get; set; }
}

/// <summary>A <see cref="TermKind.Function"/> or a <see cref="TermKind.Pi"/>. An arrow has no variable.</summary>
internal sealed class Binding(TermKind kind, Variable? variable, Term type, Term body)
    : Term(kind, (ulong)kind, type, body)
{
    public Variable? Variable { get; } = variable;

    public bool BindsAnything => Variable is { IsUsed: true };
}
