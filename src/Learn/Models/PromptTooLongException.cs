using System.Globalization;
using System.Text.RegularExpressions;

namespace LeanPolish.Learn;

/// <summary>A server says that the prompt, with the tokens asked for, does not fit its model's context.</summary>
/// <param name="body">What the server said.</param>
internal sealed partial class PromptTooLongException(string body) : Exception
{
    // No answer is worth asking for in fewer tokens, unless the server says that just so many remain.
    private const int FewestGuessed = 16;

    /// <summary>
    /// Servers agree neither on the status nor on the wording. llama.cpp has sent this with 400 and with 500.
    /// </summary>
    public static bool IsSaidIn(string body) => TooLong().IsMatch(body);

    /// <summary>How many tokens to ask for next; null if the prompt leaves no room.</summary>
    /// <param name="refused">The number that was just refused.</param>
    /// <param name="isFirst">
    /// Whether this is the first refusal. Some versions of vLLM stop counting a prompt one token past what fits,
    /// so only their first figures are believed.
    /// </param>
    public int? NextLimit(int refused, bool isFirst)
    {
        var remaining = NumberIn(ContextLength()) - NumberIn(PromptLength());
        if (remaining < 1)
        {
            return null;
        }

        if (isFirst && remaining < refused)
        {
            return remaining;
        }

        return refused / 2 >= FewestGuessed ? refused / 2 : null;
    }

    [GeneratedRegex(
        @"context_length_exceeded|exceed_context_size|maximum (context|model) length|"
            + @"exceeds? (the )?(available )?context|context (size|length) (has been exceeded|is only)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex TooLong();

    [GeneratedRegex(@"((context|model) length (is only|is|of) |""n_ctx"": ?)(?<count>[0-9]{1,9})")]
    private static partial Regex ContextLength();

    [GeneratedRegex(
        @"(?<count>[0-9]{1,9}) (input tokens|in (the|your) (messages|prompt)|tokens from the input)|"
            + @"(""n_prompt_tokens"": ?|messages resulted in )(?<count>[0-9]{1,9})"
    )]
    private static partial Regex PromptLength();

    private int? NumberIn(Regex pattern) =>
        pattern.Match(body) is { Success: true } match
            ? int.Parse(match.Groups["count"].Value, CultureInfo.InvariantCulture)
            : null;
}
