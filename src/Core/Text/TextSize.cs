namespace LeanPolish.Core;

/// <summary>The size of a text as rows and reports state it: bytes, counter A tokens and code lines.</summary>
internal readonly record struct TextSize(int Bytes, int Tokens, int Lines)
{
    public static TextSize Of(SourceText source) =>
        new(source.Length, Core.Tokens.Count(source.Text), Core.Lines.CountCode(source.Text));
}
