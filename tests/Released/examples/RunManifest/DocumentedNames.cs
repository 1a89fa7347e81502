using LeanPolish.Core;
using LeanPolish.Curate;
using LeanPolish.Engine;
using LeanPolish.Learn;
using LeanPolish.Pipeline;
using LeanPolish.Replay;
using LeanPolish.Report;

/// <summary>The rest of what the released manual names. It is compiled as a user's program is, and never run.</summary>
internal static class DocumentedNames
{
    public static async Task<object?[]> UseAsync(string path, ModelOptions model, CancellationToken cancel)
    {
        int version = Polisher.EngineVersion;
        var text = SourceText.Read(path).Splice(new Edit(new ByteSpan(0, 1), ""));
        RowSource[] sources = [new("name", path)];
        return
        [
            version,
            Tokens.Count(text.Text),
            RowReader.Read(path, limits: new RowLimits()).Select((Row row) => new Pool(row, "corpus")),
            (await Runner.RehearseAsync(new RunOptions(), cancel)).Stages,
            await ProofVerifier.RunAsync([path], path, new VerifyOptions(), cancel),
            LeakageAudit.Run(new AuditOptions(sources, sources, path), cancel),
            Curation.Run(new CurateOptions(sources, sources, path), cancel),
            CanonicalStatement.KeyOf(text.Text),
            ShortcutControls.Run([path]),
            await RankRun.RunAsync([path], [path], new RankOptions(), path, cancel),
            await EditRun.RunAsync(new EditOptions { Sites = [path], Model = model }, path, cancel),
            await WholeFileRun.RunAsync(
                new WholeFileOptions
                {
                    Pass = NeuralPass.Hybrid,
                    Paths = [path],
                    Model = model,
                },
                path,
                cancel
            ),
            ReportBuilder.Build(new ReportOptions(path) { Run = path }),
        ];
    }
}
