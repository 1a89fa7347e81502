namespace LeanPolish.Engine;

/// <summary>The usual ways in which a family offers edits to a sweep.</summary>
internal static class Offers
{
    /// <summary>Offers edits in turn, until one is made.</summary>
    /// <returns>Whether one was made.</returns>
    public static Task<bool> OfferFirstAsync(this SweepContext context, IEnumerable<Edit> edits, Run? closes = null) =>
        edits.AnyAsync(edit => context.OfferAsync(edit, closes: closes));

    /// <summary>Deletes one span of the elaborated text, if that holds.</summary>
    public static Task DeleteOneAsync(this SweepContext context, ByteSpan span) => context.DeleteEachAsync([span]);

    /// <summary>Deletes as many of these spans of the elaborated text as holds.</summary>
    public static Task DeleteEachAsync(this SweepContext context, IEnumerable<ByteSpan> spans) =>
        context.DeleteAsync(spans.Select(span => new[] { span }));

    /// <summary>Deletes as many pieces as holds. A piece is spans of the elaborated text that go together.</summary>
    public static Task DeleteAsync(this SweepContext context, IEnumerable<ByteSpan[]> pieces) =>
        context.ReplaceAsync(pieces, "");

    /// <summary>Puts one text in as many of the pieces as holds.</summary>
    public static Task ReplaceAsync(this SweepContext context, IEnumerable<ByteSpan[]> pieces, string replacement)
    {
        var draft = context.Draft;
        Edit[] EditsOf(List<ByteSpan[]> some) =>
            [.. some.SelectMany(piece => piece).Select(span => new Edit(draft.Now(span), replacement))];

        var bisection = new Bisection<ByteSpan[]>(some => context.OfferPartsAsync(EditsOf(some)))
        {
            IsOpen = piece => piece.All(draft.IsUntouched),
            LastHalfFirst = true,
        };
        return bisection.TryAsync([.. pieces]);
    }
}
