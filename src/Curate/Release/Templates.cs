using System.Text.Json;
using LeanPolish.Core;
using Scriban;
using Scriban.Runtime;

namespace LeanPolish.Curate;

/// <summary>The templates that travel inside this assembly.</summary>
internal static class Templates
{
    public static string Text(string name)
    {
        using var reader = new StreamReader(typeof(Templates).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }

    /// <summary>Fills a template from the model's members, in snake_case. <c>json</c> quotes a value, for JSON and for YAML alike.</summary>
    public static string Fill(string name, object model)
    {
        var globals = new ScriptObject();
        globals.Import(model);
        globals.Import("json", new Func<object?, string>(value => JsonSerializer.Serialize(value, Json.Compact)));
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
}
