using LeanPolish.Core;

namespace LeanPolish.Engine;

/// <summary>The usual ways in which a family offers edits to a sweep.</summary>
internal static class Offers
{
    /// <summary>Offers edits in turn, until one is made.</summary>
    /// <returns>Whether one was made.</returns>
    public static async Task<bool> OfferFirstAsync(this Sweep sweep, IEnumerable<Edit> edits, Run? closes = null)
    {
        foreach (var edit in edits)
        {
            var made = await sweep.OfferAsync(edit, closes: closes);
            if (made)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Deletes one span of the elaborated text, if that holds.</summary>
    public static Task DeleteOneAsync(this Sweep sweep, ByteSpan span) => sweep.DeleteEachAsync([span]);

    /// <summary>Deletes as many of these spans of the elaborated text as holds.</summary>
    public static Task DeleteEachAsync(this Sweep sweep, IEnumerable<ByteSpan> spans) =>
        sweep.DeleteAsync(spans.Select(span => new[] { span }));

    /// <summary>Deletes as many pieces as holds. A piece is spans of the elaborated text that go together.</summary>
    public static Task DeleteAsync(this Sweep sweep, IEnumerable<ByteSpan[]> pieces) => sweep.ReplaceAsync(pieces, "");

    /// <summary>Puts one text in all the pieces at once if that holds, and otherwise in each half, from the last.</summary>
    public static async Task ReplaceAsync(this Sweep sweep, IEnumerable<ByteSpan[]> pieces, string replacement)
    {
        var draft = sweep.Draft;
        var intact = pieces.Where(piece => piece.All(draft.IsUntouched)).ToList();
        if (intact is [])
        {
            return;
        }

        var edits = intact.SelectMany(piece => piece).Select(span => new Edit(draft.Now(span), replacement));
        var made = await sweep.OfferPartsAsync([.. edits]);
        if (made || intact.Count == 1)
        {
            return;
        }

        var half = intact.Count / 2;
        await sweep.ReplaceAsync(intact[half..], replacement);
        await sweep.ReplaceAsync(intact[..half], replacement);
    }
}
