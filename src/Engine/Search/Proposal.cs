using System.Text;
using LeanPolish.Core;
using LeanPolish.Replay;

namespace LeanPolish.Engine;

/// <summary>An edit with the <c>type</c> and <c>kind</c> that its row gets.</summary>
internal sealed record Change(Edit Edit, string Type, string Kind);

/// <summary>What an edit family offers: changes that are made together or not at all.</summary>
/// <param name="Family">The family's name.</param>
/// <param name="Changes">One change, or the smallest group that is valid only together.</param>
/// <param name="GoalType">The <c>goal_type</c> of its rows, when they have no goal.</param>
internal sealed record Proposal(string Family, IReadOnlyList<Change> Changes, string GoalType)
{
    /// <summary>The proof state that the replacement closes, if it closes one.</summary>
    public GoalText? Goal { get; init; }

    /// <summary>The menu search behind it, if there was one.</summary>
    public MenuSearch? Pool { get; init; }

    /// <summary>Locals that the new text relies on.</summary>
    public IReadOnlyList<long> Needs { get; init; } = [];

    /// <summary>Locals that it takes out of the proof.</summary>
    public IReadOnlyList<long> Removes { get; init; } = [];

    /// <summary>The theorems that it removes or adds, if it does.</summary>
    public Regrouping? Regrouping { get; init; }

    public int TermSize { get; init; }

    /// <summary>The <c>type</c> of its rows.</summary>
    public string Type => Changes[0].Type;

    public int BytesSaved =>
        Changes.Sum(change => change.Edit.Span.Length - Encoding.UTF8.GetByteCount(change.Edit.Replacement));

    public IEnumerable<Edit> Edits => Changes.Select(change => change.Edit);

    public static Proposal Single(string family, Edit edit, string type, string kind, string goalType) =>
        new(family, [new(edit, type, kind)], goalType);
}

/// <summary>Accepted proposals that are all exact against one text, and each valid there alone.</summary>
internal sealed record Layer(SourceText Base, IReadOnlyList<Proposal> Proposals)
{
    public SourceText Result { get; } = Base.Splice(Proposals.SelectMany(proposal => proposal.Edits));

    public int Round { get; init; }
}
