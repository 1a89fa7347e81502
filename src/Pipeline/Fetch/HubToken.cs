namespace LeanPolish.Pipeline;

/// <summary>Finds the user's token where Hugging Face's own tools look for it.</summary>
internal static class HubToken
{
    private static string Home => Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);

    public static string? Find()
    {
        foreach (var name in (string[])["HF_TOKEN", "HUGGING_FACE_HUB_TOKEN"])
        {
            if (Variable(name) is { } token)
            {
                return Checked(token, name);
            }
        }

        var saved = SavedPath();
        return File.Exists(saved) ? Checked(File.ReadAllText(saved).Trim(), saved) : null;
    }

    /// <summary>The file that <c>hf auth login</c> writes.</summary>
    private static string SavedPath()
    {
        var cache = Variable("XDG_CACHE_HOME") ?? Path.Combine(Home, ".cache");
        var folder = Variable("HF_HOME") ?? Path.Combine(cache, "huggingface");
        var path = Variable("HF_TOKEN_PATH") ?? Path.Combine(folder, "token");
        return path.StartsWith("~/", StringComparison.Ordinal) ? Path.Combine(Home, path[2..]) : path;
    }

    private static string? Variable(string name) =>
        Environment.GetEnvironmentVariable(name)?.Trim() is { Length: > 0 } value ? value : null;

    private static string? Checked(string token, string origin)
    {
        if (token.Any(c => c is <= ' ' or > '~'))
        {
            throw new InputException($"{origin} holds a space or a character that no token has. Copy it again.");
        }

        return token == "" ? null : token;
    }
}
