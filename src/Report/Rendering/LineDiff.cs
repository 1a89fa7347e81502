using DiffPlex.DiffBuilder;
using DiffPlex.DiffBuilder.Model;

namespace LeanPolish.Report;

internal static class LineDiff
{
    /// <summary>The lines of both texts, each led by <c>-</c>, <c>+</c> or a space, and one more space.</summary>
    public static List<string> Of(string before, string after) =>
    [
        .. InlineDiffBuilder.Diff(before.TrimEnd(), after.TrimEnd(), ignoreWhiteSpace: false).Lines.Select(line => line.Type switch
        {
            ChangeType.Deleted => $"- {line.Text}",
            ChangeType.Inserted => $"+ {line.Text}",
            _ => $"  {line.Text}",
        }),
    ];
}
