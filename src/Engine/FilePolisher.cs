namespace LeanPolish.Engine;

/// <summary>Shortens one file. Whatever goes wrong in Lean costs this file only.</summary>
internal static class FilePolisher
{
    public static Task<FileResult> PolishAsync(
        WorkerSlot slot,
        ProofInput input,
        SourceText source,
        PolishOptions options,
        CancellationToken cancel,
        string? trusted = null
    ) => new FileRun(slot, input, source, options) { Trusted = trusted }.PolishAsync(cancel);
}
