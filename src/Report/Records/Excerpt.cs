namespace LeanPolish.Report;

/// <summary>Cuts long text for display, never inside a character.</summary>
internal static class Excerpt
{
    public static string Head(string text, int length) =>
        text.Length <= length ? text : $"{text[..(char.IsLowSurrogate(text[length]) ? length - 1 : length)]} …";

    public static string Tail(string text, int length) =>
        text.Length <= length ? text : $"… {text[^(char.IsLowSurrogate(text[^length]) ? length - 1 : length)..]}";
}
