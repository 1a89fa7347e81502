using System.CommandLine;
using LeanPolish.Core;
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
                $"The manifest {manifest.Name} has nothing to download. For the paper's data, run `repro fetch paper`."
            );
        }

        var (corpora, dryRun) = (
            new Choice(options.Only, manifest).CorporaOf(manifest),
            parsed.GetValue(ManifestOptions.DryRun)
        );
        var items = await new Fetcher(manifest, Hub.FromEnvironment(), options).FetchAsync(corpora, dryRun, cancel);
        using var scratch = new ScratchFolder();
        foreach (var corpus in corpora.Where(corpus => !dryRun && CorpusInputs.Absence(manifest, corpus) is null))
        {
            // Some archives have no stable hash, so the counts of their files and tokens are the check.
            CorpusInputs.Find(manifest, corpus, limit: null, scratch.Path);
        }

        var byHand = corpora
            .Where(corpus => corpus.Unavailable is not null && CorpusInputs.Absence(manifest, corpus) is not null)
            .Select(corpus => new
            {
                Corpus = corpus.Name,
                Path = manifest.PathOf(corpus.Path),
                Reason = corpus.Unavailable,
            })
            .ToList();
        if (parsed.GetValue(CommonOptions.Json))
        {
            Terminal.PrintJson(
                new
                {
                    manifest.Data,
                    Items = items,
                    Unavailable = byHand,
                }
            );
            return;
        }

        Terminal.PrintTable(
            ["path", "status", "hash in the manifest"],
            items.Select(item => new[] { item.To, Json.NameOf(item.Status), item.Hashed ? "yes" : "no" })
        );
        byHand.ForEach(corpus =>
            Console.WriteLine($"{corpus.Corpus}: put its proofs in {corpus.Path}. {corpus.Reason}")
        );
        Console.WriteLine($"Data folder: {manifest.Data}");
    }
}
