using System.Text.Json.Nodes;

namespace LeanPolish.Learn.Tests;

/// <summary>Pools in which only the goal tells the winner. Lean had no part in their labels, so they test the code and measure nothing.</summary>
internal static class MadeUpPools
{
    private static readonly string[] Entries = ["rfl", "ring", "linarith", "omega", "simp?"];

    public static IEnumerable<JsonObject> Of(string corpus, int first, int count) =>
        Enumerable
            .Range(first, count)
            .Select(number =>
            {
                var (goal, winner) = (number % 3) switch
                {
                    0 => ($"x : ℝ\n⊢ x * {number} = {number} * x", "ring"),
                    1 => ($"x : ℝ\nh : x > {number}\n⊢ x > 0", "linarith"),
                    _ => ($"x : ℕ\nh : x > {number}\n⊢ x > 0", "omega"),
                };
                return new JsonObject
                {
                    ["corpus"] = corpus,
                    ["file"] = $"P{number / 2}.lean",
                    ["start_byte"] = number,
                    ["end_byte"] = number + 30,
                    ["original"] = "simp_all [mul_comm] <;> aesop",
                    ["goal_state"] = goal,
                    ["candidates"] = new JsonArray([
                        .. Entries.Select(
                            (entry, index) =>
                                new JsonObject
                                {
                                    ["menu_idx"] = index,
                                    ["menu_name"] = entry,
                                    ["final_tac"] = entry,
                                    ["valid"] = entry == winner,
                                    ["outcome"] = entry == winner ? "chosen" : "rejected_kernel",
                                }
                        ),
                    ]),
                };
            });

    public static string Save(this IEnumerable<JsonObject> pools, Scratch scratch, string name)
    {
        Json.WriteLines(scratch.PathOf(name), pools);
        return scratch.PathOf(name);
    }
}
