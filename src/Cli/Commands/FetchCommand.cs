using System.CommandLine;
using LeanPolish.Pipeline;

namespace LeanPolish.Cli;

internal static class FetchCommand
{
    public static Command Create()
    {
        var command = new Command(
            "fetch",
            CommonOptions.Describe(
                "Download a manifest's released rows and inputs. Honours HF_TOKEN and HF_ENDPOINT.",
                "repro fetch paper --only minif2f"
            )
        )
        {
            ManifestOptions.Manifest,
            ManifestOptions.Only,
            ManifestOptions.Data,
            ManifestOptions.DryRun,
            CommonOptions.Json,
        };
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        var options = ManifestOptions.Read(parsed);
        var manifest = new ManifestSource(options).Read();
        if (manifest.File is { Release: null, Download: [] })
        {
            throw new InputException(
                $"The manifest {manifest.Name} has nothing to download. "
                    + "For the paper's data, run `repro fetch paper`."
            );
        }

        var corpora = new Choice(options.Only, manifest).CorporaOf(manifest);
        var fetcher = new Fetcher(manifest, Hub.FromEnvironment(), options);
        var items = await fetcher.FetchAsync(corpora, parsed.GetValue(ManifestOptions.DryRun), cancel);
        var unavailable = fetcher.Unavailable(corpora);
        if (parsed.GetValue(CommonOptions.Json))
        {
            Terminal.PrintJson(
                new
                {
                    manifest.Data,
                    items,
                    unavailable,
                }
            );
            return;
        }

        Terminal.PrintTable(["path", "status", "hash in the manifest"], items.Select(RowOf));
        foreach (var corpus in unavailable)
        {
            Console.WriteLine($"{corpus.Corpus}: put its proofs in {corpus.Path}. {corpus.Reason}");
        }

        Console.WriteLine($"Data folder: {manifest.Data}");
    }

    private static string[] RowOf(FetchedItem item) => [item.To, Json.NameOf(item.Status), item.Hashed ? "yes" : "no"];
}
