namespace LeanPolish.Core;

/// <summary>What published datasets call their columns, the likeliest first.</summary>
internal static class TheoremColumnNames
{
    public static IReadOnlyList<string> Statement { get; } =
        Words(
            """
            formal_statement lean4_statement lean_statement statement formal_theorem theorem lean4_formalization
            formalization autoformalization prompt
            """
        );

    public static IReadOnlyList<string> Proof { get; } =
        Words(
            """
            full_proof full_code code lean_code lean4_code formal_code formal_proof formal_proofs formal_ground_truth
            lean_proof proof proofs lean lean4 messages conversations completion completions response responses
            model_output output outputs generation generations text content
            """
        );

    public static IReadOnlyList<string> Informal { get; } =
        Words(
            """
            informal_statement informal_stmt informal_prefix informal_problem informal natural_language_statement
            nl_statement problem problem_statement question statement
            """
        );

    public static IReadOnlyList<string> Header { get; } =
        Words("header lean4_src_header src_header lean_header preamble imports");

    public static IReadOnlyList<string> Id { get; } =
        Words("id problem_id name theorem_name problem_name full_name task_id uuid");

    public static IReadOnlyList<string> Split { get; } = ["split"];

    public static bool HoldsLean(string column) => Statement.Concat(Proof).Any(name => Same(name, column));

    /// <summary>Whether two names differ only as <c>Formal Statement</c> does from <c>formal_statement</c>.</summary>
    public static bool Same(string first, string second) =>
        first
            .Where(char.IsLetterOrDigit)
            .Select(char.ToUpperInvariant)
            .SequenceEqual(second.Where(char.IsLetterOrDigit).Select(char.ToUpperInvariant));

    private static string[] Words(string text) => text.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries);
}
