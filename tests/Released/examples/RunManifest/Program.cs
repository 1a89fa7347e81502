using LeanPolish.Core;
using LeanPolish.Pipeline;

if (args is not [var manifest, var folder])
{
    Console.Error.WriteLine("Usage: RunManifest MANIFEST OUT");
    return 2;
}

try
{
    var options = new RunOptions
    {
        Manifest = manifest,
        Out = folder,
        Say = Console.Error.WriteLine,
    };
    var run = await Runner.RunAsync(options);
    foreach (var stage in run.Stages)
    {
        Console.WriteLine($"{stage.Name}: {stage.Status} ({stage.Reason})");
    }

    return run.Stages.Any(stage => stage.CheckFailed) ? 1 : 0;
}
catch (Exception error) when (error is InputException or MissingToolException)
{
    Console.Error.WriteLine(error.Message);
    return 2;
}
