using System.Text.Json;
using System.Text.Json.Nodes;

namespace LeanPolish.Engine;

/// <summary>Results that were made with different settings must not pass for one run's.</summary>
internal static class SameSettings
{
    /// <param name="inputs">The inputs whose stored results are to be merged.</param>
    /// <param name="outFolder">Holds the results.</param>
    /// <param name="asked">The results must have those of its settings that are not the defaults.</param>
    /// <param name="namesProfile">Whether they must have its profile, even if that is the default.</param>
    /// <returns>How many results are of a version that did not record its settings.</returns>
    /// <exception cref="InputException">A result differs from what was asked for, or from another result.</exception>
    public static int Require(
        IReadOnlyList<ProofInput> inputs,
        string outFolder,
        PolishOptions asked,
        bool namesProfile
    )
    {
        var defaults = SettingsOf(new());
        var expected = SettingsOf(asked)
            .Where(setting => setting.Value != defaults[setting.Key] || (setting.Key == "profile" && namesProfile))
            .ToDictionary(setting => setting.Key, setting => (setting.Value, Origin: "the flags say"));

        var store = new ResultStore(outFolder);
        var unknown = 0;
        foreach (var input in inputs)
        {
            var options = store.OptionsOf(input);
            unknown += options is null ? 1 : 0;
            foreach (var (name, value) in options is null ? [] : SettingsOf(options))
            {
                expected.TryAdd(name, (value, $"that of {input.File} has"));
                if (value != expected[name].Value)
                {
                    throw new InputException(
                        $"The result of {input.File} was made with {name} = {value}, but {expected[name].Origin} "
                            + $"{expected[name].Value}. Run `repro polish` without --collect-only."
                    );
                }
            }
        }

        return unknown;
    }

    /// <summary>The timeout belongs to the machine, and comments are looked after when a file is overwritten.</summary>
    private static Dictionary<string, string> SettingsOf(PolishOptions options)
    {
        var compared = options with { TimeoutSeconds = 0, KeepComments = false };
        var settings = (JsonObject)JsonSerializer.SerializeToNode(compared, Json.Compact)!;
        return settings.ToDictionary(setting => setting.Key, setting => setting.Value?.ToJsonString() ?? "nothing");
    }
}
