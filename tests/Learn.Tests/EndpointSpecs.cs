using System.Diagnostics;

namespace LeanPolish.Learn.Tests;

public sealed class EndpointSpecs : IDisposable
{
    private readonly Scratch scratch = new();

    private string Log => Assert.Single(Directory.GetFiles(scratch.PathOf("generations")));

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task Greedy_comes_first_and_each_sample_has_its_own_seed()
    {
        using var server = new ScriptedServer(request =>
            Reply.Text(
                $"{request.Path} {request.Body["temperature"]} {request.Body["seed"]} {request.Body["max_tokens"]}"
            )
        );

        var answers = await AskAsync(server.Model with { Samples = 2 }, "p");

        Assert.Equal(
            ["/v1/completions 0 42 256", "/v1/completions 0.6 42 256", "/v1/completions 0.6 43 256"],
            answers.Select(answer => answer.Text)
        );
    }

    [Theory]
    [InlineData(503, "{\"error\":{\"message\":\"Loading model\"}}")]
    [InlineData(200, "<html>")]
    [InlineData(200, "{\"choices\":[]}")]
    public async Task A_passing_failure_is_retried(int status, string body)
    {
        using var server = new ScriptedServer(request => request.Number == 0 ? new(status, body) : Reply.Text("omega"));

        Assert.Equal("omega", (await AskAsync(server.Model, "p"))[0].Text);
        Assert.Equal(2, server.Requests.Count);
    }

    [Fact]
    public async Task A_request_that_times_out_is_sent_again()
    {
        using var server = new ScriptedServer(request =>
            request.Number == 0 ? Reply.Text("late") with { DelayMs = 60_000 } : Reply.Text("omega")
        );

        Assert.Equal(
            "omega",
            (await AskAsync(server.Model with { Timeout = TimeSpan.FromSeconds(3), Retries = 10 }, "p"))[0].Text
        );
    }

    [Fact]
    public async Task Retry_after_is_obeyed()
    {
        using var server = new ScriptedServer(request =>
            request.Number == 0 ? new(429, "{}", RetryAfter: "2") : Reply.Text("omega")
        );
        var clock = Stopwatch.StartNew();

        await AskAsync(server.Model, "p");

        Assert.True(clock.Elapsed > TimeSpan.FromSeconds(1.9));
    }

    [Theory]
    [InlineData(400, "This model's maximum context length is 2048 tokens.")]
    [InlineData(500, "exceed_context_size_error")]
    public async Task An_overlong_prompt_costs_only_its_site_and_the_next_run_asks_again(int status, string message)
    {
        var isShort = true;
        using var server = new ScriptedServer(request =>
            isShort && request.Prompt == "long" ? Reply.Error(status, message) : Reply.Text("omega")
        );

        var first = await AskAsync(server.Model, "long", "short");
        isShort = false;
        var second = await AskAsync(server.Model, "long", "short");

        Assert.Equal([Finish.PromptTooLong, Finish.Stop], first.Select(answer => answer.Finish));
        Assert.Equal(["omega", "omega"], second.Select(answer => answer.Text));
        Assert.Single(server.Requests, request => request.Prompt == "short");
    }

    [Theory]
    [InlineData(
        "maximum context length is 300 tokens. However, you requested 456 tokens (200 in the messages, 256 in the completion).",
        100
    )]
    [InlineData(
        "'max_tokens' is too large: 256. This model's maximum context length is 300 tokens and your request has 200 input tokens",
        100
    )]
    [InlineData(
        "You passed 45 input tokens and requested 256 output tokens. However, the model's context length is only 300 tokens",
        63
    )]
    [InlineData("context_length_exceeded", 64)]
    public async Task A_prompt_that_fits_is_asked_again_with_the_tokens_that_remain(string message, int tokens)
    {
        using var server = new ScriptedServer(request =>
            (int)request.Body["max_tokens"]! > 100
                ? Reply.Error(400, message)
                : Reply.Text($"{request.Body["max_tokens"]}")
        );

        Assert.Equal($"{tokens}", (await AskAsync(server.Model, "p"))[0].Text);
    }

    [Fact]
    public async Task A_run_whose_every_prompt_is_refused_fails()
    {
        using var server = new ScriptedServer(_ =>
            Reply.Error(400, "This model's maximum context length is 300 tokens. Your request has 900 input tokens.")
        );
        using var model = new Model(server.Model with { Samples = 0 }, Decoding.LocalEdit, "m", scratch.Root);

        await model.AnswerAsync([new("p", "")], default);

        Assert.Contains("longer context", Assert.Throws<InputException>(model.CheckAnswered).Message);
        Assert.Single(server.Requests);
    }

    [Fact]
    public async Task A_refusal_that_an_earlier_release_saved_is_asked_again()
    {
        using var server = new ScriptedServer(_ => Reply.Text("omega"));
        await AskAsync(server.Model, "p");
        File.WriteAllText(Log, File.ReadAllText(Log).Replace("omega", "").Replace("stop", "prompt_too_long"));

        Assert.Equal("omega", (await AskAsync(server.Model, "p"))[0].Text);
    }

    [Theory]
    [InlineData(null, "25256")]
    [InlineData(900, "900")]
    public async Task A_reasoning_model_gets_the_settings_that_it_takes_and_room_to_reason(int? maxTokens, string sent)
    {
        string[] refused = ["top_k", "max_tokens", "temperature", "top_p"];
        using var server = new ScriptedServer(request =>
            Array.Find(refused, request.Body.ContainsKey) switch
            {
                null => Reply.Text($"{request.Body["max_completion_tokens"]}"),
                "max_tokens" => Reply.Error(
                    400,
                    "Unsupported parameter: 'max_tokens' is not supported with this model. Use 'max_completion_tokens' instead."
                ),
                var name => Reply.Error(400, $"Unsupported value: '{name}' does not support 0 with this model."),
            }
        );

        var answers = await AskAsync(server.Model with { Api = ModelApi.Chat, MaxTokens = maxTokens }, "a", "b", "c");

        Assert.Equal([sent, sent, sent], answers.Select(answer => answer.Text));
    }

    [Fact]
    public async Task A_temperature_that_is_out_of_range_is_not_silently_dropped()
    {
        using var server = new ScriptedServer(_ => Reply.Error(400, "temperature must be at most 1"));

        await Assert.ThrowsAsync<InputException>(() => AskAsync(server.Model, "p"));

        Assert.Single(server.Requests);
    }

    [Fact]
    public async Task A_run_that_the_server_stopped_resumes_even_after_a_torn_line()
    {
        var down = true;
        using var server = new ScriptedServer(request =>
            down && request.Prompt == "b" ? new(500, "oops") : Reply.Text(request.Prompt + "!")
        );
        var model = server.Model with { Concurrency = 1 };
        await Assert.ThrowsAsync<MissingToolException>(() => AskAsync(model, "a", "b"));
        File.AppendAllText(Log, "{\"format_version\":1,\"prompt_sha");
        down = false;

        Assert.Equal(["a!", "b!"], (await AskAsync(model, "a", "b")).Select(answer => answer.Text));
        Assert.Equal(["a", "b", "b", "b", "b"], server.Requests.Select(request => request.Prompt));
        Assert.Equal(
            ["a!", "b!"],
            (await AskAsync(new() { Generations = Log }, "a", "b")).Select(answer => answer.Text)
        );
    }

    [Fact]
    public async Task The_key_is_sent_and_never_written_down()
    {
        using var server = new ScriptedServer(request =>
            request.Prompt == "a" ? Reply.Text("omega") : new(401, $"refused {request.Authorization}")
        );
        Environment.SetEnvironmentVariable(ModelOptions.KeyVariable, "test-only-key");
        try
        {
            var error = await Assert.ThrowsAsync<InputException>(() =>
                AskAsync(server.Model with { Concurrency = 1 }, "a", "b")
            );

            Assert.Equal("Bearer test-only-key", server.Requests.First().Authorization);
            Assert.Contains(ModelOptions.KeyVariable, error.Message);
            Assert.DoesNotContain("test-only-key", error.Message + File.ReadAllText(Log));
        }
        finally
        {
            Environment.SetEnvironmentVariable(ModelOptions.KeyVariable, null);
        }
    }

    [Fact]
    public async Task A_chat_reply_without_content_proposes_nothing()
    {
        using var server = new ScriptedServer(_ => Reply.Text(null));

        var answer = (await AskAsync(server.Model with { Api = ModelApi.Chat }, "p"))[0];

        Assert.Equal("/v1/chat/completions", server.Requests.Single().Path);
        Assert.Null(Answers.Replacement(answer, "simp"));
    }

    [Fact]
    public async Task The_authors_candidates_are_found_by_their_site()
    {
        var file = scratch.Write(
            "cands_sft.jsonl",
            """{"file":"A.lean","start_byte":1,"end_byte":9,"decoding_index":0,"replacement":"ring","raw_output":"x"}"""
        );
        using var model = new Model(new() { Generations = file }, Decoding.LocalEdit, "m", scratch.Root);

        var answers = await model.AnswerAsync([new("p", "A.lean:1:9"), new("q", "A.lean:2:9")], default);

        Assert.Equal(["ring", null], answers.Select(answer => Answers.Replacement(answer.Single(), "simp")));
    }

    [Fact]
    public async Task No_setting_of_sampling_is_left_to_the_server()
    {
        using var server = new ScriptedServer(_ => Reply.Text("omega"));
        string[] names = ["top_p", "top_k", "min_p", "repetition_penalty", "repeat_penalty"];
        string Sent() => string.Join(' ', names.Select(name => server.Requests.Last().Body[name]));

        await AskAsync(server.Model with { Samples = 1, Concurrency = 1 }, "p");
        var papers = Sent();
        await AskAsync(
            server.Model with
            {
                Samples = 1,
                Concurrency = 1,
                TopK = 40,
                MinP = 0.05,
                RepetitionPenalty = 1.1,
            },
            "p"
        );

        Assert.Equal(("0.95 -1 0 1 1", "0.95 40 0.05 1.1 1.1"), (papers, Sent()));
    }

    [Fact]
    public async Task A_setting_that_the_server_refuses_is_left_out_with_a_warning()
    {
        using var server = new ScriptedServer(request =>
            request.Body.ContainsKey("min_p")
                ? new(400, "{\"error\":\"Unknown parameter: 'min_p'.\"}")
                : Reply.Text("omega")
        );
        var said = new List<string>();

        var answers = await AskAsync(server.Model with { Concurrency = 1, Say = said.Add }, "a", "b");

        Assert.Equal(["omega", "omega"], answers.Select(answer => answer.Text));
        Assert.Equal([true, true, true], server.Requests.Select(request => request.Body.ContainsKey("top_k")));
        Assert.Contains("min_p", Assert.Single(said));
    }

    [Fact]
    public async Task A_reply_that_the_server_cannot_decode_costs_only_that_sample()
    {
        using var server = new ScriptedServer(_ =>
            new(500, "{\"error\":{\"message\":\"Failed to parse input at pos 0: ?\"}}")
        );

        var answer = Assert.Single(await AskAsync(server.Model, "p"));

        Assert.Null(Answers.Replacement(answer, "simp"));
        Assert.Single(server.Requests);
    }

    [Fact]
    public async Task A_server_without_echo_scores_a_text_token_by_token()
    {
        // Each letter is a token, and its log-probability is minus its place.
        using var server = new ScriptedServer(request =>
            request.Body switch
            {
                var body when request.Path == "/tokenize" => new(
                    200,
                    $"{{\"tokens\":[{string.Join(',', $"{body["content"]}".Select(c => (int)c))}]}}"
                ),
                var body when body["logit_bias"] is { } bias => new(
                    200,
                    $$$"""{"choices":[{"logprobs":{"content":[{"id":{{{bias.AsObject().Single().Key}}},"logprob":-{{{body["prompt"]!.AsArray().Count}}}}]}}]}"""
                ),
                _ => Reply.Text("x"),
            }
        );
        using var model = new Model(server.Model, Decoding.LocalEdit, "m", scratch.Root);

        Assert.Equal(0, await model.LogProbabilityAsync("ab", "ab", default));
        Assert.Equal(-2 - 3, await model.LogProbabilityAsync("abcd", "ab", default));
    }

    private async Task<List<Generation>> AskAsync(ModelOptions options, params string[] prompts)
    {
        using var model = new Model(options, Decoding.LocalEdit with { Samples = 0 }, "m", scratch.Root);
        return
        [
            .. (await model.AnswerAsync([.. prompts.Select(prompt => new Question(prompt, ""))], default)).SelectMany(
                answer => answer
            ),
        ];
    }
}
