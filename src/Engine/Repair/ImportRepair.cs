namespace LeanPolish.Engine;

/// <summary>Replaces the imports that have moved by those under which the file has the fewest errors.</summary>
internal static class ImportRepair
{
    private const string Kind = "reimported";

    /// <returns>Null if no import has moved, or if no successor loads.</returns>
    public static async Task<Repair?> FindAsync(
        SourceText source,
        ILean lean,
        Func<SourceText, LeanDocument> documentOf,
        CancellationToken cancel
    )
    {
        (Edit? Edit, int Errors) best = (null, int.MaxValue);
        foreach (var edit in MovedImports.RepairsOf(source, lean).TakeWhile(_ => best.Errors > 0))
        {
            var opened = await documentOf(source.Splice(edit)).OpenAsItIsAsync(cancel);
            if (opened.Errors is [] && opened.KnownErrors.Count < best.Errors)
            {
                best = (edit, opened.KnownErrors.Count);
            }
        }

        if (best.Edit is not { } chosen)
        {
            return null;
        }

        var gone = Header.Of(source).Imports.Except(Header.Of(source.Splice(chosen)).Imports);
        var proposal = Proposal.Single(RowTypes.Repair, chosen, RowTypes.Repair, Kind, "");
        return new(new(source, [proposal]), new("import", $"No module {string.Join(", ", gone)}", [Kind], false));
    }
}
