using System.CommandLine;

namespace LeanPolish.Cli;

/// <summary>A flag with a value.</summary>
internal class Flag<T> : Option<T>
{
    /// <param name="value">What the help calls its value.</param>
    public Flag(string name, string value, string description, params string[] aliases)
        : base(name, aliases) => (HelpName, Description) = (value, description);
}

internal sealed class Switch : Option<bool>
{
    public Switch(string name, string description)
        : base(name) => Description = description;
}

/// <summary>A flag after which several values may stand.</summary>
internal sealed class ListFlag : Flag<string[]>
{
    public ListFlag(string name, string value, string description)
        : base(name, value, description) => (AllowMultipleArgumentsPerToken, Arity) = (true, ArgumentArity.OneOrMore);

    /// <summary>Such a flag takes the next one for a value if that is misspelled.</summary>
    public string[] Read(ParseResult parsed)
    {
        var values = parsed.GetValue(this) ?? [];
        var flag = values.FirstOrDefault(value => value.StartsWith("--", StringComparison.Ordinal));
        return flag is null
            ? values
            : throw new InputException($"There is no option {flag}. Add --help to see the usage.");
    }
}

/// <summary>A flag with a whole number from 1.</summary>
internal sealed class CountFlag : Flag<int?>
{
    public CountFlag(string name, string description, params string[] aliases)
        : base(name, "N", description, aliases) =>
        Validators.Add(result =>
        {
            if (result.Tokens is [var token] && int.TryParse(token.Value, out var value) && value is < 1 or > 2_000_000)
            {
                result.AddError($"{name} must be from 1 to 2000000.");
            }
        });
}

internal sealed class PathList : Argument<string[]>
{
    public PathList(string name, string description)
        : base(name) => (Description, Arity) = (description, ArgumentArity.OneOrMore);
}
