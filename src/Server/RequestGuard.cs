using System.Net;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Microsoft.AspNetCore.Http;

namespace LeanPolish.Server;

/// <summary>Refuses strangers and web pages, and puts every refusal in words.</summary>
internal sealed class RequestGuard(string? apiKey)
{
    public async Task InvokeAsync(HttpContext context, RequestDelegate next)
    {
        try
        {
            Check(context.Request);
            await next(context);
        }
        catch (BadHttpRequestException refusal)
        {
            var detail = refusal.InnerException is JsonException cause ? cause.Message : refusal.Message;
            await RefuseAsync(context.Response, refusal.StatusCode, detail);
        }
        catch (InputException error)
        {
            await RefuseAsync(context.Response, StatusCodes.Status400BadRequest, error.Message);
        }
        catch (MissingToolException error)
        {
            await RefuseAsync(context.Response, StatusCodes.Status503ServiceUnavailable, error.Message);
        }
    }

    private static Task RefuseAsync(HttpResponse response, int status, string detail)
    {
        response.StatusCode = status;
        if (status == StatusCodes.Status429TooManyRequests)
        {
            response.Headers.RetryAfter = "1";
        }

        return response.WriteAsJsonAsync(new { detail });
    }

    private static bool IsLoopback(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
        || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));

    private static void Require(bool holds, int status, string detail)
    {
        if (!holds)
        {
            throw new BadHttpRequestException(detail, status);
        }
    }

    private void Check(HttpRequest request)
    {
        var asksForHealth = HttpMethods.IsGet(request.Method) && request.Path.Value is "/" or "/health";

        // A page can have its own name lead here, but it cannot know the key.
        Require(
            apiKey is not null || IsLoopback(request.Host.Host),
            StatusCodes.Status403Forbidden,
            "Without an API key, this server answers only to localhost. Check the Host header."
        );
        Require(
            request.Headers.Origin.Count == 0,
            StatusCodes.Status403Forbidden,
            "This server does not answer web pages. Send no Origin header."
        );
        Require(
            asksForHealth || HasKey(request),
            StatusCodes.Status401Unauthorized,
            "The API key is missing or wrong. Send it as Authorization: Bearer KEY."
        );
        Require(
            !HttpMethods.IsPost(request.Method) || request.HasJsonContentType(),
            StatusCodes.Status415UnsupportedMediaType,
            "The body must be JSON. Send Content-Type: application/json."
        );
    }

    private bool HasKey(HttpRequest request) =>
        apiKey is null
        || CryptographicOperations.FixedTimeEquals(
            Encoding.UTF8.GetBytes(request.Headers.Authorization.ToString()),
            Encoding.UTF8.GetBytes($"Bearer {apiKey}")
        );
}
