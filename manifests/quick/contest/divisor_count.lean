/-- Twelve has six divisors. -/
theorem divisor_count : ((List.range 13).filter (fun d => 12 % d == 0)).length = 6 := by
  have h₁ : (List.range 13).filter (fun d => 12 % d == 0) = [1, 2, 3, 4, 6, 12] := by
    decide
    <;> simp
  rw [h₁]
  simp only [List.length_cons, List.length_nil]
