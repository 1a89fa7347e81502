using System.Globalization;
using System.Text.RegularExpressions;

namespace LeanPolish.Pipeline;

/// <summary>A refusal that may pass, and how long the server asked us to stay away.</summary>
internal sealed partial class BusyServerException(string message, HttpResponseMessage response)
    : HttpRequestException(message)
{
    public TimeSpan? AskedWait { get; } = new[] { RetryAfter(response), QuotaReset(response) }.Max();

    private static TimeSpan? RetryAfter(HttpResponseMessage response)
    {
        var header = response.Headers.RetryAfter;
        return header?.Delta ?? header?.Date - (response.Headers.Date ?? DateTimeOffset.UtcNow);
    }

    /// <summary>
    /// The hub sends <c>RateLimit: "resolvers";r=0;t=55</c>: what remains, and the seconds until more comes.
    /// </summary>
    private static TimeSpan? QuotaReset(HttpResponseMessage response)
    {
        // The header comes with every answer, and explains only this one.
        if ((int)response.StatusCode != 429 || !response.Headers.TryGetValues("RateLimit", out var values))
        {
            return null;
        }

        return SpentQuota()
            .Matches(string.Join(',', values))
            .Select(quota => int.Parse(quota.Groups["seconds"].Value, CultureInfo.InvariantCulture))
            .Max(seconds => (TimeSpan?)TimeSpan.FromSeconds(seconds));
    }

    [GeneratedRegex(@"\br=0\s*;\s*t=(?<seconds>[0-9]{1,9})")]
    private static partial Regex SpentQuota();
}
