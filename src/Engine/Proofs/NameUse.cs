using System.Text.RegularExpressions;

namespace LeanPolish.Engine;

/// <summary>How a name is used at one place. It goes by the text, since edits bring names without nodes.</summary>
internal static partial class NameUse
{
    /// <summary>Whether the name is all of an item in a tactic's list, where no type is expected of it.</summary>
    public static bool IsRule(ByteSpan use, SourceText text)
    {
        var before = text.Bytes[..use.Start];
        var isInList = before.LastIndexOf("["u8) > Math.Max(before.LastIndexOf("]"u8), before.LastIndexOf("⟨"u8));
        return isInList && !IsInCall(use, text);
    }

    /// <summary>Whether the name is an argument, or has a field taken.</summary>
    public static bool IsInCall(ByteSpan use, SourceText text) =>
        text.Bytes[use.End..].StartsWith("."u8)
        || Applied().IsMatch(text.Slice(text.LineAt(use.Start) with { End = use.Start }));

    /// <summary>Whether the name is given arguments.</summary>
    public static bool IsCalled(ByteSpan use, SourceText text) =>
        !IsInCall(use, text) && Argument().IsMatch(text.Slice(text.LineAt(use.End) with { Start = use.End }));

    [GeneratedRegex(@"\A (?!(with|at|using)\b)[\w(⟨]")]
    private static partial Regex Argument();

    [GeneratedRegex(@"[\w')⟩₀-₉](?<!\b(exact|apply|refine|using|from|rcases|cases|use)) \z")]
    private static partial Regex Applied();
}
