using System.Text.Json;
using System.Text.RegularExpressions;
using Scriban;
using Scriban.Runtime;

namespace LeanPolish.Curate;

/// <summary>The templates that travel inside this assembly.</summary>
internal static partial class Templates
{
    public static string Text(string name)
    {
        using var reader = new StreamReader(typeof(Templates).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }

    /// <summary>
    /// Fills a template from the models' members, in snake_case. <c>json</c> quotes a value, for JSON and for YAML
    /// alike. <c>markdown</c> and <c>code</c> keep a user's text as text in Markdown.
    /// </summary>
    public static string Fill(string name, params object[] models)
    {
        var globals = new ScriptObject();
        Array.ForEach(models, model => globals.Import(model));
        globals.Import("json", new Func<object?, string>(value => JsonSerializer.Serialize(value, Json.Compact)));
        globals.Import("markdown", Markdown);
        globals.Import("code", (string text) => Word().IsMatch(text) ? $"`{text}`" : Markdown(text));
        var context = new TemplateContext
        {
            StrictVariables = true,
            LoopLimit = 0,
            LimitToString = 0,
            NewLine = "\n",
            AutoIndent = false,
        };
        context.PushGlobal(globals);
        return Template.Parse(Text($"{name}.sbn"), name).Render(context);
    }

    /// <summary>
    /// Every dialect of Markdown shows a numbered entity as its character, and none takes it for markup.
    /// </summary>
    private static string Markdown(string text) =>
        Markup().Replace(GoalHash.Normalize(text), mark => $"&#{(int)mark.ValueSpan[^1]};");

    // An underscore inside a word is no markup. What starts a list is markup only at the start.
    [GeneratedRegex(@"[<>&\\`*\[\]|~#$]|(?<![^\W_])_|_(?![^\W_])|^[-+]|(?<=^[0-9]+)[.)](?= |$)")]
    private static partial Regex Markup();

    [GeneratedRegex(@"^\w+\z")]
    private static partial Regex Word();
}
