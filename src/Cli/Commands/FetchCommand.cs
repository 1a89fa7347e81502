using System.CommandLine;
using LeanPolish.Pipeline;

namespace LeanPolish.Cli;

internal static class FetchCommand
{
    public static Command Create() =>
        new Subcommand(
            "fetch",
            "Download a manifest's released rows and inputs. Honours HF_TOKEN and HF_ENDPOINT.",
            "repro fetch paper --only minif2f",
            RunAsync
        )
        {
            ManifestOptions.Manifest,
            ManifestOptions.Only,
            ManifestOptions.Data,
            ManifestOptions.DryRun,
            CommonOptions.Json,
        };

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancel)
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
        Terminal.Print(parsed, new Fetched(manifest.Data, items, unavailable), Print);
        return ExitCode.Done;
    }

    private static void Print(Fetched fetched)
    {
        Terminal.PrintTable(
            fetched.Items,
            ("path", item => item.To),
            ("status", item => Json.NameOf(item.Status)),
            ("hash in the manifest", item => item.Hashed ? "yes" : "no")
        );
        foreach (var corpus in fetched.Unavailable)
        {
            Console.WriteLine($"{corpus.Corpus}: put its proofs in {corpus.Path}. {corpus.Reason}");
        }

        Console.WriteLine($"Data folder: {fetched.Data}");
    }

    private sealed record Fetched(string Data, List<FetchedItem> Items, List<UnavailableCorpus> Unavailable);
}
