using System.Text.Json.Nodes;
using CliWrap.Buffered;

namespace LeanPolish.Cli.Tests;

public sealed class ServeSpecs(LoopbackServer server) : IClassFixture<LoopbackServer>
{
    private const string Statement = "theorem t (a b : Nat) (h : a < b) : a ≤ b ∧ a ≠ b := by sorry";

    [NeedsFact("lean")]
    public async Task Rows_come_back_in_order_with_their_messages_goals_and_costs()
    {
        var rows = await VerifyAsync(
            new { Rows = Answers("omega", "constructor\nexact nothing", "refine ⟨sorry, ?_⟩") }
        );

        Assert.Equal(["pass", "fail", "fail"], rows.Select(row => $"{row["verdict"]}"));
        Assert.Equal(["", "unknown_name", "unsolved_goals"], rows.Select(row => $"{row["failure_cause"]}"));
        Assert.True((long)rows[0]["heartbeats"]! > 0 && (int)rows[0]["tokens"]! > 20);

        var message = rows[1]["lean_messages"]!.AsArray().Single(told => $"{told!["text"]}".Contains("nothing"))!;
        Assert.Equal(("error", 3, 8), ($"{message["severity"]}", (int)message["line"]!, (int)message["column"]!));
        Assert.Equal("  exact nothing", $"{message["source_line"]}");
        Assert.Equal(
            ["⊢ a ≠ b", "⊢ a ≤ b"],
            rows[2]["goals_left"]!.AsArray().Select(goal => $"{goal}".Split('\n')[^1])
        );
    }

    [NeedsFact("lean")]
    public async Task A_problem_can_stop_at_its_first_pass()
    {
        var rows = await VerifyAsync(new { Rows = Answers("rfl", "omega", "omega"), FirstPass = true });

        Assert.Equal(["fail", "pass", "skipped"], rows.Select(row => $"{row["verdict"]}"));
    }

    [NeedsFact("lean")]
    public async Task Proofs_are_shortened_and_statements_vetted()
    {
        var proof = new { Code = "theorem t (a : Nat) : a = a := by\n  have spare : 1 ≤ 2 := by decide\n  rfl\n" };
        var vacuous = new
        {
            Id = "quarter",
            FormalStatement = "theorem t (x : Nat) (h : 4 * x = 10) : x = 99 := by sorry",
        };

        var polished = await server.AskAsync("/v1/polish", new { Rows = new[] { proof }, Profile = "clean" });
        var vetted = await server.AskAsync("/v1/vet", new { Rows = new[] { vacuous } });

        Assert.DoesNotContain("spare", $"{polished["rows"]![0]!["shortened_proof"]}");
        Assert.Equal("shortened", $"{polished["rows"]![0]!["polish_status"]}");
        Assert.Equal("quarter vacuous", $"{vetted["rows"]![0]!["id"]} {vetted["rows"]![0]!["kind"]}");
    }

    [NeedsTheory("lean")]
    [InlineData("theorem t : 1 = 1 := rfl", "valid")]
    [InlineData("#check Nat", "valid")]
    [InlineData("theorem t : 1 = 2 := by sorry", "sorry")]
    [InlineData("theorem t : 1 = 2 := sorry", "sorry")]
    [InlineData("theorem t : 1 = 2 := rfl", "error")]
    [InlineData("axiom a : False\ntheorem t : 1 = 2 := a.elim", "error")]
    [InlineData("theorem t : 1 = 2 := sorryAx _ false", "error")]
    [InlineData("theorem t : 1 = 1 := by native_decide", "error")]
    [InlineData("#exit\ntheorem t : 1 = 2 := rfl", "error")]
    public async Task What_the_judge_refuses_is_not_valid_to_a_client_of_Kimina(string code, string expected)
    {
        var reply = await server.AskAsync("/api/check/", new { Snippets = new[] { new { Id = "one", code } } });

        var response = reply["results"]![0]!["response"]!;
        var hasError = response["messages"]?.AsArray().Any(message => $"{message!["severity"]}" == "error") ?? false;
        Assert.Equal(
            expected,
            hasError ? "error"
                : response["sorries"] is null ? "valid"
                : "sorry"
        );
    }

    [NeedsFact("lean")]
    public async Task The_older_protocol_has_the_words_that_its_client_looks_for()
    {
        object[] codes =
        [
            new
            {
                CustomId = 7,
                Proof = "set_option warn.sorry false\ntheorem t : 1 = 2 := by\n  sorry",
                Split = "test",
            },
            new { CustomId = "slow", Code = "theorem t : True := by\n  sleep 600000\n  trivial" },
        ];

        var results = (await server.AskAsync("/verify", new { codes, Timeout = 5 }))["results"]!;

        Assert.Equal("7", (string)results[0]!["custom_id"]!);
        Assert.Equal("declaration uses 'sorry'", $"{results[0]!["response"]!["messages"]![0]!["data"]}");
        Assert.Equal(
            """{"pos":{"line":3,"column":2},"endPos":{"line":3,"column":7},"goal":"⊢ 1 = 2"}""",
            results[0]!["response"]!["sorries"]![0]!.ToJsonString(Json.Compact)
        );
        Assert.Contains("timed out", $"{results[1]!["error"]}");
    }

    [NeedsFact("lean", "python3")]
    public async Task The_example_reward_prefers_short_proofs_and_cannot_be_cheated()
    {
        const string call = """
            import json, sys, reward
            answers = ["omega", "have : 1 = 1 := rfl\nomega", "sorry", [{"role": "assistant", "content": "theorem t : True := trivial"}]]
            print(json.dumps(reward.lean_reward(answers, formal_statement=[sys.argv[1]] * 4, prompts=None)))
            """;
        var address = $"{(await server.ClientAsync()).BaseAddress}".TrimEnd('/');

        var result = await CliWrap
            .Cli.Wrap("python3")
            .WithArguments(["-B", "-c", call, Statement])
            .WithWorkingDirectory(Path.Combine(Places.Root, "examples"))
            .WithEnvironmentVariables(variables => variables.Set("LEANPOLISH_URL", address).Set("no_proxy", "*"))
            .ExecuteBufferedAsync();

        var rewards = JsonNode.Parse(result.StandardOutput)!.AsArray().Select(reward => (double)reward!).ToList();
        Assert.True(rewards[0] > rewards[1] && rewards[1] > 1, result.StandardOutput);
        Assert.Equal([0.0, 0.0], rewards[2..]);
    }

    [NeedsFact("lean")]
    public async Task The_OpenAPI_document_has_the_routes_and_their_keys()
    {
        var document = JsonNode.Parse(await (await server.ClientAsync()).GetStringAsync("/openapi.json"))!;

        Assert.NotNull(document["paths"]!["/v1/verify"]!["post"]);
        Assert.NotNull(document["components"]!["schemas"]!["VerifyRows"]!["properties"]!["first_pass"]);
    }

    private static object[] Answers(params string[] proofs) =>
        [.. proofs.Select(proof => new { FormalStatement = Statement, proof })];

    private async Task<List<JsonNode>> VerifyAsync(object body) =>
        [.. (await server.AskAsync("/v1/verify", body))["rows"]!.AsArray().OfType<JsonNode>()];
}
