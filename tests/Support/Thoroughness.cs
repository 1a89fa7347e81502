namespace LeanPolish.Tests;

/// <summary>Some tests run a quick share of their inputs, unless <c>LEANPOLISH_TEST_FULL=1</c>.</summary>
internal static class Thoroughness
{
    public static bool IsFull => Environment.GetEnvironmentVariable("LEANPOLISH_TEST_FULL") == "1";
}
