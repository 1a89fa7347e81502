using System.Text.RegularExpressions;

namespace LeanPolish.Replay;

/// <summary>
/// The rule that accepts a repair: one declaration failed before and checks now, it states what it stated, and
/// nothing assumes more than it did.
/// </summary>
/// <param name="file">The worker's document, which is left holding any version.</param>
/// <param name="before">The file before the repair.</param>
/// <param name="allowedAxioms">Axioms that may be new, beside the three standard ones.</param>
internal sealed partial class RepairRule(BrokenFile file, FileState before, IEnumerable<string> allowedAxioms)
{
    public async Task<Judgement> JudgeAsync(SourceText edited, CancellationToken cancel)
    {
        var written = WrittenDeclaration.AllIn(edited);
        var index = IndexOfOnlyChange(edited, written);
        if (index < 0)
        {
            return new(Verdict.StatementChanged, "a repair changes one declaration and nothing around it");
        }

        var (old, repaired) = (before.Written[index], written[index]);
        if (!IsSameOrRespelt(old.Command.Statement, repaired.Command.Statement))
        {
            return new(Verdict.StatementChanged, $"the statement of {old.Name} is not only respelt");
        }

        if (!before.Fails(old))
        {
            return new(Verdict.Fail, $"{old.Name} checked before, so this is no repair") { ErrorCount = 0 };
        }

        var after = await file.MoveToAsync(edited, heartbeats: 0, cancel);
        var errors = after.ErrorsOf(repaired).Union(NewErrorsIn(after)).ToList();
        if (errors is not [])
        {
            return Judge.Of(after.Result with { Errors = errors }, edited, []);
        }

        after = file.AcceptErrors();

        var keepsMeaning = IsOneCommand(old, repaired, after) && await KeepsMeaningAsync(old, repaired, after, cancel);
        return keepsMeaning
            ? CompareAssumptions(old, repaired, after)
            : new(Verdict.StatementChanged, $"{old.Name} has another type or value, or commands were added to it");
    }

    private static bool IsSameOrRespelt(string old, string now) => now == old || now == Respelling.Of(old);

    private static bool StateAlike(IEnumerable<Declared> stated, IReadOnlyList<Declared> proved)
    {
        var shapes = stated.Select(declared => (declared.Name, declared.Shape)).ToHashSet();
        return shapes.Count > 0 && shapes.IsSubsetOf(proved.Select(declared => (declared.Name, declared.Shape)));
    }

    [GeneratedRegex(@"[\w'!?₀-₉]+")]
    private static partial Regex Word();

    /// <returns>Less than 0 unless the texts differ inside one declaration only.</returns>
    private int IndexOfOnlyChange(SourceText edited, IReadOnlyList<WrittenDeclaration> written)
    {
        var index = before.Written.Zip(written).ToList().FindIndex(pair => pair.First.Text != pair.Second.Text);
        var restored = index < 0 ? null : edited.Splice(new Edit(written[index].Span, before.Written[index].Text));
        return restored?.Hash == before.Text.Hash ? index : -1;
    }

    /// <summary>What Lean skipped after a parse error counted as part of the next command, whose text is now another.</summary>
    private IEnumerable<Problem> NewErrorsIn(FileState after)
    {
        var stillFailing = before.Written.Zip(after.Written).Where(pair => before.Fails(pair.First));
        return after.Result.Errors.Except(stillFailing.SelectMany(pair => after.ErrorsOf(pair.Second)));
    }

    /// <summary>Only Lean knows every word that starts a command, so it must have read all that changed as one.</summary>
    private bool IsOneCommand(WrittenDeclaration old, WrittenDeclaration repaired, FileState after)
    {
        var commandEnd = Math.Min(after.CommandOf(repaired).Stop, repaired.Span.End);
        var leftOver = after.Text.Bytes[commandEnd..repaired.Span.End];
        return !after.Hangs(repaired) && before.Text.Bytes[..old.Span.End].EndsWith(leftOver);
    }

    /// <summary>Lean drops a declaration that it cannot parse or finish. Its statement is then elaborated alone.</summary>
    private async Task<bool> KeepsMeaningAsync(
        WrittenDeclaration old,
        WrittenDeclaration repaired,
        FileState after,
        CancellationToken cancel
    )
    {
        var proved = after.DeclaredBy(repaired);
        if (repaired.Text == Respelling.Of(old.Text) || StateAlike(before.DeclaredBy(old), proved))
        {
            return true;
        }

        if (!old.Command.IsTheorem)
        {
            return false;
        }

        var stub = after.Text.Splice(new Edit(new(repaired.ValueStart, after.Text.Length), "\n  := sorry\n"));
        var stated = await file.Document.CheckAsync(stub, heartbeats: 0, whole: true, cancel);
        var command = after.CommandOf(repaired).Start;
        return stated.Errors is [] && StateAlike(stated.After.Where(declared => declared.Command == command), proved);
    }

    /// <summary>The repaired declaration, and others that failed, may rest on what their old texts cite.</summary>
    private Judgement CompareAssumptions(WrittenDeclaration old, WrittenDeclaration repaired, FileState after)
    {
        var failed = before.Written.Index().Where(entry => before.Fails(entry.Item)).ToList();
        var replaced = failed.SelectMany(entry => before.DeclaredBy(entry.Item)).ToHashSet();
        var granted =
            from entry in failed
            where entry.Index < after.Written.Count
            let now = after.Written[entry.Index]
            from declared in after.DeclaredBy(now)
            select now.Span == repaired.Span ? AsCitedBy(old, declared, after) : declared;

        // A declaration that cites the repaired one takes on what that one rests on.
        var inherited = after.DeclaredBy(repaired);
        var others =
            from declared in before.Result.After.Except(replaced)
            select declared.Axioms.Contains(Judge.SorryAxiom) ? Resting(declared, [declared, .. inherited]) : declared;

        var expected = others.Concat(granted).ToList();
        var judgement = Judge.Of(after.Result with { Before = expected }, after.Text, AxiomsAllowedFor(old));
        return judgement with { VisibleChange = null };
    }

    private static Declared Resting(Declared declared, List<Declared> grounds) =>
        declared with
        {
            Axioms = [.. grounds.SelectMany(ground => ground.Axioms)],
            Sorries = [.. grounds.SelectMany(ground => ground.Sorries)],
        };

    private static Declared AsCitedBy(WrittenDeclaration old, Declared declared, FileState after)
    {
        var words = WordsOf(old);
        var earlier = after.Result.After.Where(other => other.Command < declared.Command);
        return Resting(declared, [.. earlier.Where(other => words.Contains(other.Name.Split('.')[^1]))]);
    }

    private static HashSet<string> WordsOf(WrittenDeclaration declaration) =>
        [.. Word().Matches(Comments.Blank(declaration.Text)).Select(word => word.Value)];

    private IEnumerable<string> AxiomsAllowedFor(WrittenDeclaration old) =>
        WordsOf(old).Contains("native_decide") ? allowedAxioms.Append(Judge.NativeAxiom) : allowedAxioms;
}
