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
}
