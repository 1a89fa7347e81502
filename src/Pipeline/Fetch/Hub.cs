namespace LeanPolish.Pipeline;

/// <summary>A Hugging Face hub, and the token that it alone may see.</summary>
internal sealed class Hub(Uri endpoint, string? token)
{
    /// <summary>
    /// Reads <c>HF_ENDPOINT</c> and <c>HF_TOKEN</c>, or else the token that <c>hf auth login</c> saved.
    /// </summary>
    public static Hub FromEnvironment()
    {
        var address = Environment.GetEnvironmentVariable("HF_ENDPOINT")?.Trim() is { Length: > 0 } chosen
            ? chosen
            : "https://huggingface.co";
        var endpoint = WebAddress(address)
            ?? throw new InputException(
                $"HF_ENDPOINT is '{address}', which is not a web address. Start it with https://."
            );
        return new(endpoint, HubToken.Find());
    }

    public static Uri? WebAddress(string text) =>
        Uri.TryCreate(text, UriKind.Absolute, out var address) && address.Scheme is "http" or "https" ? address : null;

    public Uri AddressOf(string dataset, string revision, string file) =>
        new(
            $"{endpoint.AbsoluteUri.TrimEnd('/')}/datasets/{Escape(dataset)}"
                + $"/resolve/{Uri.EscapeDataString(revision)}/{Escape(file)}"
        );

    /// <summary>The token, if the scheme, host and port are all the hub's.</summary>
    internal string? TokenFor(Uri address) =>
        Uri.Compare(
            address,
            endpoint,
            UriComponents.SchemeAndServer,
            UriFormat.UriEscaped,
            StringComparison.OrdinalIgnoreCase
        ) == 0
            ? token
            : null;

    private static string Escape(string path) => string.Join('/', path.Split('/').Select(Uri.EscapeDataString));
}
