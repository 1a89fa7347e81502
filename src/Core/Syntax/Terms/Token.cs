namespace LeanPolish.Core;

internal enum TokenKind : byte
{
    End,
    Name,
    Numeral,
    Text,

    /// <summary>A dot and a name or number, right after a term.</summary>
    Field,
    Symbol,
    Unknown,
}

/// <summary>A token and its place in the source.</summary>
internal struct Token
{
    public ulong Hash;

    /// <summary>As <see cref="Hash"/>, until the parser puts a number in place of a bound name.</summary>
    public ulong Renamed;
    public int Start;
    public int Length;

    /// <summary>Not a reference, since the collector would have to be told of each one that is written.</summary>
    public ushort SymbolNumber;
    public TokenKind Kind;
    public bool FollowsSpace;

    public readonly Symbol? Symbol => Notation.At(SymbolNumber);
}
