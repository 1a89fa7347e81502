using PuppeteerSharp;

namespace LeanPolish.Tests;

/// <summary>The browser on PATH, kept off the network.</summary>
internal static class Chromium
{
    public const int Patience = 120_000;

    public static Task<IBrowser> LaunchAsync() =>
        Puppeteer.LaunchAsync(
            new()
            {
                ExecutablePath = Places.OnPath("chromium"),
                Timeout = Patience,
                Args =
                [
                    "--disable-gpu",
                    "--disable-quic",
                    "--no-first-run",
                    "--disable-background-networking",
                    "--disable-component-update",
                    "--disable-sync",
                    .. Environment.IsPrivilegedProcess ? new[] { "--no-sandbox" } : [],
                ],
            }
        );
}
