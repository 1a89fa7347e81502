using System.Text.RegularExpressions;

namespace LeanPolish.Engine;

/// <summary>What a reader asks of an edit, beside that it is right.</summary>
internal static partial class Style
{
    /// <summary>Whether an edit keeps its bullet, and adds no bytes, long line or word that hides something.</summary>
    public static bool ReadsWell(SourceText text, Edit edit, int lineWidth)
    {
        var original = text.Slice(edit.Span);
        var addsGolf = Golf().Count(edit.Replacement) > Golf().Count(original);
        var losesBullet = Bullet().IsMatch(original) && !KeepsGoalsApart(edit.Replacement);
        var hidesHypothesis = Citation().IsMatch(original) && edit.Replacement is not ("" or "rfl");
        return Edits.Growth(edit) <= 0
            && !addsGolf
            && !losesBullet
            && !hidesHypothesis
            && NewLines(text, edit, lineWidth).All(line => line.Fits);
    }

    public static bool KeepsLayout(SourceText text, Edit edit, int lineWidth) =>
        NewLines(text, edit, lineWidth).All(line => line.Fits && !line.Text.EndsWith(' '));

    private static bool KeepsGoalsApart(string replacement) =>
        replacement == "" || Bullet().IsMatch(replacement) || Identifiers.Head(replacement) == "all_goals";

    /// <summary>A line that was too long already may stay so, if it does not grow.</summary>
    private static IEnumerable<(string Text, bool Fits)> NewLines(SourceText text, Edit edit, int lineWidth)
    {
        var lines = new ByteSpan(text.LineAt(edit.Span.Start).Start, text.LineAt(edit.Span.End).End);
        var before = text.Slice(lines).ReplaceLineEndings("\n").Split('\n');
        var after = text.Slice(lines, [edit]).ReplaceLineEndings("\n").Split('\n');
        var width = Math.Max(lineWidth, before.Max(line => line.EnumerateRunes().Count()));
        return after.Except(before).Select(line => (line, line.EnumerateRunes().Count() <= width));
    }

    [GeneratedRegex(@"\b(assumption|suffices)\b|[$‹]|\b(using|exact_mod_cast)\s+\(?by\b")]
    private static partial Regex Golf();

    [GeneratedRegex(@"\Aexact [\w'₀-₉]+\z")]
    private static partial Regex Citation();

    /// <summary>A start that says which goal a step is for.</summary>
    [GeneratedRegex(@"\A([·.]|case|next)\s")]
    private static partial Regex Bullet();
}
