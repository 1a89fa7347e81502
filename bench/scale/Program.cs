using LeanPolish.Core;
using LeanPolish.ScaleBench;

using var scratch = new ScratchFolder();
var size = args is [_, var text] && int.TryParse(text, out var number) && number > 0 ? number : (int?)null;
switch (args)
{
    case ["workers", ..]:
        await Workers.RunAsync(scratch.Path, size ?? 60);
        return 0;
    case ["rerun", ..]:
        await Rerun.RunAsync(scratch.Path, size ?? 30_000);
        return 0;
    default:
        Console.Error.WriteLine(
            "Usage: dotnet run -c Release --project bench/scale -- workers|rerun [FILES]. Both need lean on PATH."
        );
        return 2;
}
