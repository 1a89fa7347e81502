using System.Net;
using System.Text;
using CliWrap;

namespace LeanPolish.Cli.Tests;

public sealed class ServeGuardSpecs(LoopbackServer server) : IClassFixture<LoopbackServer>
{
    private const string Check = """{"snippets": [{"id": "a", "code": "#check Nat"}]""";

    [NeedsTheory("lean")]
    [InlineData("/api/check", Check + """, "infotree": "original"}""", "`infotree`")]
    [InlineData(
        "/verify",
        """{"codes": [{"custom_id": 1, "proof": ""}], "infotree_type": "full"}""",
        "`infotree_type`"
    )]
    [InlineData("/api/check", Check + """, "all_tactics": true}""", "all_tactics")]
    [InlineData("/api/check", Check + """, "timeout": 0}""", "`timeout`")]
    [InlineData("/api/check", """{"snippets": []}""", "`snippets`")]
    [InlineData("/api/check", """{"snippets": [{"id": "a", "code": ""}, {"id": "a", "code": ""}]}""", "id of its own")]
    [InlineData("/api/check", """{"snippets": [{"id": "a", "code": null}]}""", "code")]
    [InlineData("/v1/verify", """{"rows": [{"text": "no Lean"}]}""", "`rows`: no column holds")]
    [InlineData("/v1/verify", """{"rows": [null]}""", "`rows`")]
    [InlineData("/v1/polish", """{"rows": [], "profile": "best"}""", "profile")]
    [InlineData("/v1/vet", "{", "JSON")]
    public async Task A_bad_request_is_refused_by_name(string path, string body, string named)
    {
        var (status, text) = await PostAsync(server, path, body, _ => { });

        Assert.Equal(HttpStatusCode.BadRequest, status);
        Assert.Contains(named, text);
    }

    [NeedsTheory("lean")]
    [InlineData("Host", "rebound.example", HttpStatusCode.Forbidden)]
    [InlineData("Origin", "http://localhost:3000", HttpStatusCode.Forbidden)]
    [InlineData("Host", "localhost:1", HttpStatusCode.OK)]
    public async Task A_web_page_cannot_make_it_run_code(string header, string value, HttpStatusCode expected)
    {
        var (status, _) = await PostAsync(server, "/api/check", Check + "}", request =>
            request.Headers.Add(header, value)
        );

        Assert.Equal(expected, status);
    }

    [NeedsFact("lean")]
    public async Task A_form_and_what_is_past_the_limits_are_refused()
    {
        var many = Enumerable.Range(0, 9).Select(id => new { Id = $"{id}", Code = "" });
        var large = Check + new string(' ', 2 << 20) + "}";

        var form = await PostAsync(server, "/api/check", Check + "}", request =>
            request.Content!.Headers.ContentType = new("text/plain")
        );
        var tooLarge = await PostAsync(server, "/api/check", large, request => request.Headers.ExpectContinue = true);
        using var tooMany = await server.SendAsync("/api/check", new { Snippets = many });

        Assert.Equal((415, 413, 413), ((int)form.Status, (int)tooLarge.Status, (int)tooMany.StatusCode));
    }

    [NeedsFact("lean")]
    public async Task A_full_queue_answers_429_and_a_client_that_hangs_up_frees_it()
    {
        using var hangUp = new CancellationTokenSource();
        var slow = server.SendAsync("/api/check", Sleeping(count: 8, milliseconds: 600_000), hangUp.Token);
        await server.UntilAsync("leanpolish_queue_length 8");

        var (whileFull, _) = await PostAsync(server, "/api/check", Check + "}", _ => { });
        await hangUp.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => slow);
        await server.UntilAsync("leanpolish_queue_length 0");
        var (afterwards, _) = await PostAsync(server, "/api/check", Check + "}", _ => { });

        Assert.Equal((HttpStatusCode.TooManyRequests, HttpStatusCode.OK), (whileFull, afterwards));
    }

    [NeedsFact("lean", "kill")]
    public async Task SIGTERM_finishes_what_was_accepted()
    {
        using var own = new LoopbackServer([]);
        var accepted = own.AskAsync("/api/check", Sleeping(count: 2, milliseconds: 1500));
        await own.UntilAsync("leanpolish_queue_length 2");

        await CliWrap.Cli.Wrap("kill").WithArguments(["-TERM", $"{own.Process.Id}"]).ExecuteAsync();
        await own.Process.WaitForExitAsync();

        Assert.Equal(
            ["pass", "pass"],
            (await accepted)["results"]!.AsArray().Select(result => $"{result!["verdict"]}")
        );
        Assert.Equal(0, own.Process.ExitCode);
    }

    [NeedsFact("lean")]
    public async Task A_key_is_asked_of_all_but_health()
    {
        using var own = new LoopbackServer(["--api-key", "secret"]);
        Task<(HttpStatusCode Status, string)> WithKeyAsync(string key) =>
            PostAsync(own, "/api/check", Check + "}", request => request.Headers.Authorization = new("Bearer", key));

        var (right, wrong) = (await WithKeyAsync("secret"), await WithKeyAsync("guess"));

        Assert.Equal((HttpStatusCode.OK, HttpStatusCode.Unauthorized), (right.Status, wrong.Status));
        Assert.Equal("""{"status":"ok"}""", await (await own.ClientAsync()).GetStringAsync("/health"));
    }

    [Fact]
    public async Task It_does_not_start_on_another_address_without_a_key_or_without_the_sandbox()
    {
        var dotnet = Places.OnPath("dotnet")!;
        var withoutPrograms = ReproProcess.Command("serve", "--port", "0").WithTargetFile(dotnet);

        // No machine has this address, which is reserved for documentation.
        var exposed = await ReproProcess.RunAsync("serve", "--host", "192.0.2.1");
        var unguarded = await ReproProcess.RunAsync(
            withoutPrograms.WithEnvironmentVariables(variables => variables.Set("PATH", ""))
        );

        Assert.Equal((2, 3), (exposed.ExitCode, unguarded.ExitCode));
        Assert.Contains("--api-key", exposed.Error);
        Assert.Contains("--no-sandbox", unguarded.Error);
    }

    private static object Sleeping(int count, int milliseconds)
    {
        var code = $"theorem t : True := by\n  sleep {milliseconds}\n  trivial";
        return new { Snippets = Enumerable.Range(0, count).Select(id => new { Id = $"{id}", code }), Timeout = 900 };
    }

    private static async Task<(HttpStatusCode Status, string Text)> PostAsync(
        LoopbackServer target,
        string path,
        string body,
        Action<HttpRequestMessage> change
    )
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, path);
        request.Content = new StringContent(body, Encoding.UTF8, "application/json");
        change(request);
        using var reply = await (await target.ClientAsync()).SendAsync(request);
        return (reply.StatusCode, await reply.Content.ReadAsStringAsync());
    }
}
