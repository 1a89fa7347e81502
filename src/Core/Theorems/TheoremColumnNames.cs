namespace LeanPolish.Core;

/// <summary>What published datasets call their columns, the likeliest first.</summary>
internal static class TheoremColumnNames
{
    /// <summary>NuminaMath-LEAN has a model's proof in <c>formal_proof</c>, or else a person's here.</summary>
    public const string GroundTruth = "formal_ground_truth";

    public static IReadOnlyList<string> Statement { get; } =
        Words(
            """
            formal_statement lean4_statement lean_statement statement formal_theorem theorem lean4_formalization
            formalization autoformalization prompt
            """
        );

    /// <summary>These promise Lean, so a cell without any is a statement that is missing.</summary>
    public static IReadOnlyList<string> FormalStatement { get; } =
        Words("formal_statement lean4_statement lean_statement formal_theorem lean4_formalization");

    /// <summary>Goedel-Prover keeps its statements under names that others use for proofs.</summary>
    public static IReadOnlyList<string> StatementOrProof { get; } = Words("lean4_code lean_code");

    public static IReadOnlyList<string> Proof { get; } =
        Words(
            """
            full_proof full_code code lean_code lean4_code formal_code formal_proof formal_proofs lean_proof proof
            proofs proof_code lean lean4 messages conversations completion completions response responses model_output
            output outputs generation generations target text content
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
        Words("id problem_id name theorem_name problem_name full_name task_id uuid origin_problem_id");

    public static IReadOnlyList<string> Split { get; } = ["split"];

    public static bool HoldsLean(string column) =>
        Statement.Concat(Proof).Append(GroundTruth).Any(name => Same(name, column));

    /// <summary>Whether two names differ only as <c>Formal Statement</c> does from <c>formal_statement</c>.</summary>
    public static bool Same(string first, string second) =>
        first
            .Where(char.IsLetterOrDigit)
            .Select(char.ToUpperInvariant)
            .SequenceEqual(second.Where(char.IsLetterOrDigit).Select(char.ToUpperInvariant));

    private static string[] Words(string text) => text.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries);
}
