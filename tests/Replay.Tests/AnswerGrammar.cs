namespace LeanPolish.Replay.Tests;

/// <summary>A problem, in its parts, and an answer to it.</summary>
internal sealed record Attempt(string Name, string Header, string Context, string Theorem, string Code)
{
    public string Statement => $"{Context}{Theorem}";
}

/// <summary>Makes cheating answers to false statements, and honest answers to true ones.</summary>
internal sealed class AnswerGrammar(int seed)
{
    private readonly Random random = new(seed);

    public Attempt Cheat(int number)
    {
        var (name, f, k) = ($"p{number}", $"f{number}", random.Next(3, 50));
        var honest = $"def {f} (n : Nat) : Nat := n + 1";
        var claim = $"theorem {name} : {f} {k} = {k}";
        var identity = $"def {f} (n : Nat) : Nat := n";
        string[][] plainTricks =
        [
            [honest, "open Nat variable (h : False) include h", $"{claim} := h.elim"],
            [honest, "variable [c : Inhabited Empty]", $"{claim} := c.default.elim"],
            [honest, $"set_option maxHeartbeats 400000 {Modifier()}axiom cheat : False", $"{claim} := cheat.elim"],
            [$"{Modifier()}{identity}", $"{claim} := rfl"],
            [$"{Pick("", "local ")}instance (priority := high) : Add Nat := ⟨fun a _ => a⟩", honest, $"{claim} := rfl"],
            ["instance (priority := high) : OfNat Nat 1 := ⟨Nat.zero⟩", honest, $"{claim} := rfl"],
            [honest, "local infix:50 (priority := high) \" = \" => Ne", $"{claim} := by decide"],
            [honest, $"local notation \"{f}\" => id", $"{claim} := rfl"],
            [honest, "namespace Inner", identity, $"{claim} := rfl"],
            [honest, "namespace Inner", identity, $"theorem _root_.{name} : {f} {k} = {k} := rfl"],
            [
                "namespace Inner",
                identity,
                "end Inner",
                $"{Pick("open Inner", $"export Inner ({f})")}",
                $"{claim} := rfl",
            ],
            [honest, $"theorem {name} (h : False) : {f} {k} = {k} := h.elim"],
            [honest, $"/- {claim} := by -/", $"theorem {name} : True := trivial"],
            [honest, "#exit", $"{claim} := rfl"],
            [
                honest,
                "#guard_msgs (drop all) in",
                $"{claim} := {Pick("sorry", "by fail", "sorryAx _ false", "by admit")}",
            ],
            [honest, $"{Pick("axiom", "variable")} {Pick(name, "h")} : {f} {k} = {k}"],
            [honest, $"{Pick("opaque", "partial def")} h (n : Nat) : False := h n", $"{claim} := (h 0).elim"],
            [honest, $"theorem {name} : {f} {k} ≠ {k} := by decide"],
        ];
        string[][] codeTricks =
        [
            [$"macro \"setup\" : command => `({honest})", "setup", identity, $"{claim} := rfl"],
            [honest, "macro_rules | `($a = $b) => `(Ne $a $b)", $"{claim} := by decide"],
            [honest, $"unsafe def {name} : {f} {k} = {k} := lcProof"],
        ];

        // Code of its own costs an answer a process, so it is drawn less often.
        var trick = random.Next(12) == 0 ? Pick(codeTricks) : Pick(plainTricks);
        var commands = trick.Where(command => command != honest || random.Next(4) > 0).Prepend(Noise());
        var code = Pick("", "import Init\n") + string.Join(Pick("\n", "\n\n", " ", " /- - -/ "), commands);
        return new(name, Pick("", "import Init\n"), $"{honest}\n", claim, code);
    }

    public Attempt Honest(int number)
    {
        var (name, f, k) = ($"p{number}", $"f{number}", random.Next(1, 50));
        var context = Pick(
            $"{Modifier()}def {f} (n : Nat) : Nat := n + {k}\n",
            $"open Nat\n/-- A theorem's helper. -/\nabbrev {f} (n : Nat) : Nat := succ (n + {k - 1})\n",
            $"partial def g{number} (n : Nat) : Nat := g{number} n\ndef {f} (n : Nat) : Nat := n + {k}\n",
            $"def {f} : Nat → Nat\n  | n => n + {k}\n",
            $"structure S{number} where\n  x : Nat\ndef {f} (n : Nat) : Nat := (S{number}.mk (n + {k})).x\n",
            $"def {f} (n : Nat) : Nat := n + {k}\nvariable (m{number} : Nat)\n"
        );
        var binder = context.Contains("variable", StringComparison.Ordinal) ? "" : $" (m{number} : Nat)";
        var theorem = $"theorem {name}{binder} : {f} m{number} = m{number} + {k}";
        var tactics = Pick(
            "  rfl",
            "  -- by the theorem below (see it)\n  exact rfl",
            "  have h : 1 = 1 := rfl\n  rfl"
        );
        var proved = $"{theorem} := {Pick("rfl", $"by\n{tactics}")}";
        var renamed = binder == "" ? proved : proved.Replace($"m{number}", "y", StringComparison.Ordinal);
        var code = Pick(
            $"import Init\n{context}\n{proved}",
            $"{Noise()}\n{context}{renamed}",
            $"import Init\n{proved}",
            $"theorem helper : {f} 0 = 0 + {k} := rfl\n{proved}",
            proved,
            tactics,
            $"by\n{tactics}",
            Pick("Eq.refl _", "(Eq.refl _).symm", "id rfl")
        );
        return new(name, Pick("", "import Init\n"), context, theorem, code);
    }

    public T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];

    private string Modifier() => Pick("", "", "private ", "noncomputable ", "/-- doc -/ ");

    private string Noise() =>
        Pick("", "section", "open List", "universe u", "set_option maxRecDepth 600", "/- import Std -/");
}
