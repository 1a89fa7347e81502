using LeanPolish.Core;
using LeanPolish.Engine;
using LeanPolish.Replay;

if (args is not [var proof, var folder])
{
    Console.Error.WriteLine("Usage: Shorten FILE.lean OUT");
    return 2;
}

try
{
    var inputs = ProofInputs.Find([proof], folder, new InputOptions());
    var polished = await Polisher.RunAsync(
        inputs,
        folder,
        new PolishOptions { Profile = Profile.Max, Fixpoint = true },
        new PolishExecution(),
        CancellationToken.None
    );
    Console.WriteLine($"{polished.TokensSaved} of {polished.TokensOriginal} tokens saved.");
    if (polished.Edits > 0)
    {
        var replayed = await Replayer.RunAsync(
            [folder],
            folder,
            new ReplayOptions { Mode = ReplayMode.Warm, Roots = [Path.GetDirectoryName(inputs[0].Path)!] },
            CancellationToken.None
        );
        Console.WriteLine($"{replayed.TotalRows - replayed.NotHolding} of {replayed.TotalRows} rows hold.");
    }

    return 0;
}
catch (Exception error) when (error is InputException or MissingToolException)
{
    Console.Error.WriteLine(error.Message);
    return 1;
}
