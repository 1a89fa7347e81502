using System.Text;

namespace LeanPolish.Engine;

/// <summary>A place where a theorem is named, with the arguments that it gets there.</summary>
internal sealed record Call(SyntaxNode Head)
{
    public SyntaxNode Whole => Head.Parent is { Name: "app" } app && app.Children[0] == Head ? app : Head;

    public List<SyntaxNode> Arguments => [.. Whole.Children.Skip(1)];

    public bool IsByPosition => Arguments.TrueForAll(argument => argument.Name is not ("namedArgument" or "ellipsis"));
}

/// <summary>The theorems of a file that may be edited, which of them may go, and where each is named.</summary>
internal sealed class TheoremIndex
{
    private readonly Dictionary<Theorem, List<int>> mentions = [];

    public TheoremIndex(FileSession session, Workbench bench)
    {
        Bench = bench;
        Theorems =
        [
            .. from proof in bench.Proofs
            where proof.Parent is { IsTheorem: true, Name: not "example" }
            let declared = session.DeclaredBy(bench.Cost.IndexOf(proof.Span.Start))
            where declared.Count == 1
            select new Theorem(proof, declared[0]),
        ];
        Keep = session.Kept;
        Lemmas = [.. Theorems.Where(MayGo)];
    }

    public Workbench Bench { get; }

    public IReadOnlyList<Theorem> Theorems { get; }

    /// <summary>The file's theorems that the user named.</summary>
    public IReadOnlyList<string> Keep { get; }

    /// <summary>The theorems that may go, or be stated otherwise.</summary>
    public IReadOnlyList<Theorem> Lemmas { get; }

    /// <summary>The offsets after the theorem at which its name may be meant. Comments do not count.</summary>
    public List<int> MentionsOf(Theorem theorem)
    {
        if (!mentions.TryGetValue(theorem, out var found))
        {
            var start = theorem.Command.Span.End;
            var later = Bench.Text.Slice(new(start, Bench.Text.Length));
            var places = Identifiers.Components(later, theorem.ShortName.Trim('«', '»'));
            found = [.. places.Select(at => start + Encoding.UTF8.GetByteCount(later.AsSpan(0, at)))];
            mentions[theorem] = found;
        }

        return found;
    }

    /// <summary>Every mention as a call; null unless each is the bare name, in a proof that may be edited.</summary>
    public List<Call>? CallsOf(Theorem theorem)
    {
        var heads = MentionsOf(theorem).Select(offset => NameAt(offset, theorem)).ToList();
        return heads.Contains(null) ? null : heads.ConvertAll(head => new Call(head!));
    }

    /// <summary>A proposal that takes away or restates theorems, or adds some.</summary>
    public Proposal Propose(string family, IEnumerable<Edit> edits, string[] removes, string[] adds)
    {
        var changes = edits.Select(edit => new Change(edit, TypeOf(edit), family));
        return new(family, [.. changes.OrderBy(change => change.Edit.Span.Start)], "")
        {
            Regrouping = new(removes, adds, Keep),
        };
    }

    private static string TypeOf(Edit edit) =>
        edit.Replacement == "" ? RowTypes.DeadCodeRemoval : RowTypes.TacticReplacement;

    /// <summary>A private theorem with an attribute such as <c>simp</c> still acts in importing files.</summary>
    private bool MayGo(Theorem theorem) =>
        Keep.Count > 0 ? !Keep.Contains(theorem.Name) : theorem.Declared.IsPrivate && !theorem.HasAttributes;

    private SyntaxNode? NameAt(int offset, Theorem theorem)
    {
        var place = new ByteSpan(offset, offset + 1);
        var proof = Bench.Proofs.FirstOrDefault(proof => proof.Span.Contains(place));
        var innermost = proof?.Walk(node => node.Span.Contains(place)).LastOrDefault(node => node.Span.Contains(place));
        var written = innermost is { Kind: "ident" } ? Bench.Text.Slice(innermost.Span) : null;
        return written is not null && $".{theorem.Name}".EndsWith($".{written}", StringComparison.Ordinal)
            ? innermost
            : null;
    }
}
