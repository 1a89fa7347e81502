namespace LeanPolish.Core;

/// <summary>What a symbol does at the start of a term.</summary>
internal enum Lead : byte
{
    None,
    Atom,
    Prefix,

    /// <summary>Opens a pair such as <c>⌊x⌋</c>.</summary>
    Enclosure,

    /// <summary>Opens a list such as <c>⟨a, b⟩</c>.</summary>
    List,
    Parenthesis,
    Brace,
    Dot,
    Universe,
    ForAll,
    Exists,
    Function,
    BigOperator,
    If,
    Let,
    By,
}

/// <summary>What a symbol does after a term.</summary>
internal enum Trail : byte
{
    None,
    Infix,
    Postfix,

    /// <summary>An infix with a parameter in brackets, such as <c>→ₗ[R]</c>.</summary>
    Indexed,
    Congruence,
    Pipe,
}

/// <summary>How an operator's term is built from its operands.</summary>
internal enum Meaning : byte
{
    Plain,
    Connective,
    Relation,
    Converse,
    Negation,
    Arrow,
    Applies,
    IsApplied,
}

/// <summary>A token of Lean's or Mathlib's notation. Its other spellings are the same object.</summary>
internal sealed class Symbol(string text, ushort number)
{
    /// <summary>Its place in <see cref="Notation"/>, from 1.</summary>
    public ushort Number { get; } = number;

    public string Text { get; } = text;

    /// <summary>The hash of its usual spelling.</summary>
    public ulong Spelling { get; } = Hash64.Of(text);

    /// <summary>Names the operation. <c>&gt;</c> has the label of <c>&lt;</c>, and <c>≠</c> that of <c>=</c>.</summary>
    public ulong Label { get; set; } = Hash64.Of(text);

    public Lead Lead { get; set; }

    public Trail Trail { get; set; }

    public Meaning Meaning { get; set; }

    /// <summary>The precedence of the whole, when the symbol follows a term.</summary>
    public int Precedence { get; set; }

    /// <summary>The least precedence of what follows the symbol: its right operand, or a binder's body.</summary>
    public int Operand { get; set; }

    /// <summary>Whether a term that starts with it can be a function's argument without parentheses.</summary>
    public bool StartsArgument { get; set; }

    public bool HasSidesOfOneType { get; set; }

    /// <summary>The library's name for it.</summary>
    public Constant? Constant { get; set; }

    /// <summary>The symbols that may close it, with the function that each pair stands for.</summary>
    public List<(Symbol Symbol, Constant Function)> Closers { get; } = [];

    /// <summary>+1 for an opening bracket, -1 for a closing one.</summary>
    public int Nesting { get; set; }
}
