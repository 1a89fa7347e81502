using System.Text;

namespace LeanPolish.Report;

/// <summary>
/// Escapes text for pdfLaTeX with no package loaded. A character that it cannot set appears as its code point.
/// </summary>
internal static class LatexText
{
    private const string Accented = "àáâãäåæçèéêëìíîïñòóôõöøùúûüýÿßÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜ";

    private static readonly Dictionary<int, string> Math = Pairs(
        @"α\alpha β\beta γ\gamma δ\delta ε\varepsilon ζ\zeta η\eta θ\theta ι\iota κ\kappa λ\lambda μ\mu ν\nu ξ\xi π\pi ρ\rho σ\sigma τ\tau φ\varphi χ\chi ψ\psi ω\omega",
        @"Γ\Gamma Δ\Delta Θ\Theta Λ\Lambda Π\Pi Σ\Sigma Φ\Phi Ψ\Psi Ω\Omega ℕ\mathbf{N} ℤ\mathbf{Z} ℚ\mathbf{Q} ℝ\mathbf{R} ℂ\mathbf{C}",
        @"⊢\vdash ∀\forall ∃\exists ¬\neg ∧\wedge ∨\vee →\rightarrow ←\leftarrow ↔\leftrightarrow ↦\mapsto ↑\uparrow ⟨\langle ⟩\rangle ⊤\top ⊥\bot",
        @"≤\leq ≥\geq ≠\neq ≡\equiv ∈\in ∉\notin ⊆\subseteq ⊂\subset ∩\cap ∪\cup ∅\emptyset ∑\sum ∏\prod ∫\int ∞\infty √\surd ∣\mid ‖\|",
        @"×\times ·\cdot •\bullet ∘\circ ⌊\lfloor ⌋\rfloor ⌈\lceil ⌉\rceil …\ldots †^\dagger ✝^\dagger ⁻^- ¹^1 ²^2 ³^3 <{<} >{>} |{|} \\backslash {\{ }\}"
    );

    public static string Escape(string text) =>
        string.Concat(text.EnumerateRunes().Select(Escape)).Replace("--", "-{}-", StringComparison.Ordinal);

    private static string Escape(Rune rune) =>
        rune.Value switch
        {
            '#' or '$' or '%' or '&' or '_' => $"\\{rune}",
            '~' or '^' => $"\\{rune}{{}}",
            '"' => @"\texttt{""}",

            // After the end of a row these would be read as its options, and a backtick joins with ! or ?.
            '[' or ']' or '*' or '`' => $"{{}}{{{rune}}}",
            >= '₀' and <= '₉' => $"$_{rune.Value - '₀'}$",
            _ when Math.TryGetValue(rune.Value, out var command) => $"${command}$",
            _ when Rune.IsWhiteSpace(rune) => " ",
            > ' ' and < 0x7F => rune.ToString(),
            _ => Accented.Contains(rune.ToString(), StringComparison.Ordinal)
                ? rune.ToString()
                : $"{{[U+{rune.Value:X4}]}}",
        };

    private static Dictionary<int, string> Pairs(params string[] lines) =>
        lines.SelectMany(line => line.Split(' ')).ToDictionary(pair => (int)pair[0], pair => pair[1..]);
}
