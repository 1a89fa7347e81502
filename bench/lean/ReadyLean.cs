using LeanPolish.Replay;

namespace LeanPolish.LeanBench;

/// <summary>Lean with its worker already built, so that no benchmark pays for the build.</summary>
internal static class ReadyLean
{
    public static async Task<InstalledLean> NearAsync(string path)
    {
        var lean = new InstalledLean(await Toolchain.FindAsync(null, path, default), new());
        (await lean.StartWorkerAsync(default)).Dispose();
        return lean;
    }
}
