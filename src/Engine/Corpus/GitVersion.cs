namespace LeanPolish.Engine;

/// <summary>What some files were at a git ref.</summary>
internal static class GitVersion
{
    /// <summary>The inputs that differ from the ref, each with its text there. A new file's is empty.</summary>
    public static async Task<List<ProofInput>> ChangedAsync(
        IReadOnlyList<ProofInput> inputs,
        string reference,
        CancellationToken cancel
    )
    {
        var git = Programs.OnPath("git") ?? throw new MissingToolException("--changed needs git. Install it.");
        var folder = Folders.CommonAncestor([.. inputs.Select(input => input.Path)]);
        async Task<string> AskAsync(params string[] arguments)
        {
            var result = await Programs.RunAsync(git, arguments, folder, cancel);
            return result.IsSuccess
                ? result.StandardOutput
                : throw new InputException(
                    $"git cannot compare {folder} with {reference}: {Programs.Complaint(result)}. Check --changed."
                );
        }

        var commit = (await AskAsync("rev-parse", "--verify", "--end-of-options", $"{reference}^{{commit}}")).Trim();
        var known = (await AskAsync("ls-tree", "-r", "-z", "--name-only", commit)).Split('\0').ToHashSet();
        var differing = (await AskAsync("diff", "-z", "--name-only", "--no-renames", "--relative", commit, "--")).Split(
            '\0'
        );

        var changed = new List<ProofInput>();
        foreach (var input in inputs)
        {
            var name = Folders.Relative(folder, input.Path);
            if (!known.Contains(name) || differing.Contains(name))
            {
                var earlier = known.Contains(name) ? await AskAsync("cat-file", "blob", $"{commit}:./{name}") : "";
                changed.Add(input with { EarlierVersion = earlier });
            }
        }

        return changed;
    }

    /// <summary>A text's commands, as they are compared between versions.</summary>
    public static IEnumerable<string> CommandsIn(string text) =>
        LeanOutline
            .Of(text.ReplaceLineEndings("\n"))
            .Commands.Select(command => command.Source[command.Start..command.End]);
}
