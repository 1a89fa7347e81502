namespace LeanPolish.Engine;

/// <summary>Mends one declaration, round after round, until it checks. Later text is cut off meanwhile.</summary>
/// <param name="file">The worker's document.</param>
/// <param name="before">The file, with the repairs so far.</param>
/// <param name="index">The declaration's place in <see cref="FileState.Written"/>.</param>
/// <param name="options">The menu and the budgets.</param>
/// <param name="cancel">Stops the work.</param>
internal sealed class DeclarationRepair(
    BrokenFile file,
    FileState before,
    int index,
    PolishOptions options,
    CancellationToken cancel
)
{
    private readonly WrittenDeclaration original = before.Written[index];
    private readonly SearchBudget budget = new(options.Budget, Tuning.Repair.AssumedCost);
    private readonly NearNames names = new(file.Document, before.Written[index].Command, cancel);
    private readonly FailureMemory memory = new();
    private readonly SortedSet<string> kinds = new(StringComparer.Ordinal);
    private long cap = Tuning.Repair.LeastCap;
    private bool hasFollowedDeprecations;

    /// <summary>Told the line of each trial.</summary>
    public Action<int>? Trying { get; init; }

    /// <summary>The kinds of <see cref="Mend"/> that were made.</summary>
    public IReadOnlyList<string> Kinds => [.. kinds.Where(kind => kind != "")];

    public bool BudgetIsSpent => budget.CutShort;

    /// <summary>A command that hangs is masked by its text. One more blank here lets it run under a cap.</summary>
    private ByteSpan ExtraBlank
    {
        get
        {
            var at = original.Span.Start + original.Command.Keyword.Length;
            return new(at, before.Hangs(original) ? at + 1 : at);
        }
    }

    /// <returns>The whole file with the declaration mended, or null.</returns>
    public async Task<SourceText?> RunAsync()
    {
        var later = new ByteSpan(Math.Max(before.CommandOf(original).Stop, original.Span.End), before.Text.Length);
        var text = before.Text.Splice(new Edit(later, ""));
        await file.MoveToAsync(text, heartbeats: 0, cancel);

        var unmasked = text.Splice(new Edit(new(ExtraBlank.Start, ExtraBlank.Start), new(' ', ExtraBlank.Length)));
        var mended = await MendAsync(unmasked);
        if (mended is not null && options.KeepComments && !Comments.AreKept(text.Text, mended.Text))
        {
            return null;
        }

        return mended?.Splice(
            new Edit(ExtraBlank, ""),
            new Edit(new(mended.Length, mended.Length), before.Text.Slice(later))
        );
    }

    private async Task<SourceText?> MendAsync(SourceText text)
    {
        var seen = new HashSet<string>();
        while (seen.Add(text.Hash) && seen.Count <= Tuning.Repair.MostRounds)
        {
            var state = await file.MoveToAsync(text, cap, cancel);
            var declaration = state.Written.ElementAtOrDefault(index);
            if (declaration is null || !state.Fails(declaration))
            {
                return declaration is null ? null : text;
            }

            var ranOut = state.ErrorsOf(declaration).Any(RepairRound.IsTimeout);
            cap = Math.Max(cap, ranOut ? 0 : 2 * state.CommandOf(declaration).Heartbeats);

            var mends = await MendsAsync(state, declaration);
            kinds.UnionWith(mends.Select(mend => mend.Kind));
            text = text.Splice(mends.Select(mend => mend.Edit));
        }

        return null;
    }

    private async Task<IReadOnlyList<Mend>> MendsAsync(FileState state, WrittenDeclaration declaration)
    {
        var errors = state.ErrorsOf(declaration);
        var syntax = OldSyntax.MendOf(state.Text, declaration, errors);
        if (syntax is not null)
        {
            return [syntax];
        }

        // Errors of the whole declaration, such as the kernel's, are reported at its name.
        var signature = new ByteSpan(declaration.SignatureStart, declaration.ValueStart);
        if (
            errors.Any(error =>
                OldSyntax.IsParseError(error) || signature.Contains(new(error.Offset, error.Offset + 1))
            )
        )
        {
            return [];
        }

        var successors = await FollowDeprecationsAsync(state, declaration);
        if (successors is not null)
        {
            return [successors];
        }

        var bench = await BenchAsync(state, declaration);
        return await new RepairRound(bench, names, declaration, cap).RunAsync(errors);
    }

    /// <summary>Once a declaration: deprecated lemmas give way to their successors, unless that adds errors.</summary>
    private async Task<Mend?> FollowDeprecationsAsync(FileState state, WrittenDeclaration declaration)
    {
        var value = declaration.Command.Value;
        var renamings = hasFollowedDeprecations ? [] : await names.DeprecatedInAsync(value);
        hasFollowedDeprecations = true;
        if (renamings is [])
        {
            return null;
        }

        var renamed = renamings.Aggregate(value, (text, renaming) => renaming.In(text));
        var edit = new Edit(declaration.Span with { Start = declaration.ValueStart }, renamed);
        var result = await file.Document.CheckAsync(state.Text.Splice(edit), cap, whole: true, cancel);
        var helps = renamed != value && result.Errors.Count <= state.ErrorsOf(declaration).Count;
        return helps ? new(edit, Mend.Renamed) : null;
    }

    private async Task<Workbench> BenchAsync(FileState state, WrittenDeclaration declaration)
    {
        var outline = await file.Document.OutlineAsync(cancel);
        var proofs = SyntaxNode.ProofsIn(outline).Where(proof => proof.Span.Overlaps(declaration.Span));
        return new(file.Document, [.. proofs], new(state.Result.Commands, null), options, cancel)
        {
            Budget = budget,
            Memory = memory,
            GuessesFailures = true,
            Trying = offset => Trying?.Invoke(state.Text.LineOf(offset)),
        };
    }
}
