using Scriban;
using Scriban.Parsing;
using Scriban.Runtime;
using Scriban.Syntax;

namespace LeanPolish.Report;

/// <summary>The bundled templates, with the user's own in front of them.</summary>
internal sealed class Templates : ITemplateLoader
{
    private readonly string? folder;
    private readonly Dictionary<string, Template> parsed = [];

    public Templates(string? folder)
    {
        this.folder = folder;
        if (folder is not null && !Bundle.Names.Any(name => IsTemplate(name) && OwnPath(name) is not null))
        {
            throw new InputException(
                $"{folder} holds no template to override. "
                    + $"Give --templates a folder with any of: {string.Join(", ", Bundle.Names.Where(IsTemplate))}."
            );
        }
    }

    /// <summary>
    /// Renders a template. It sees the model, <c>format</c>, and <c>text</c>, which escapes for that format.
    /// </summary>
    public string Render(string name, Format format, ScriptObject model)
    {
        model["format"] = format.Extension;
        model.Import("text", new Func<object?, string>(value => format.Escape($"{value}")));
        model.Import("braces", new Func<string, string>(value => $"{{{value}}}"));
        var context = new TemplateContext
        {
            TemplateLoader = this,
            StrictVariables = true,
            AutoIndent = false,
            LoopLimit = 0,
            LimitToString = 0,
            NewLine = "\n",
        };
        context.PushGlobal(model);
        try
        {
            foreach (var (path, template) in parsed)
            {
                context.CachedTemplates[path] = template;
            }

            var text = Parse(name).Render(context);
            foreach (var (path, template) in context.CachedTemplates)
            {
                parsed[path] = template;
            }

            return text;
        }
        catch (ScriptParserRuntimeException error)
        {
            throw Broken(error.ParserMessages[0].Span, error.ParserMessages[0].Message);
        }
        catch (ScriptRuntimeException error)
        {
            throw Broken(error.Span, error.OriginalMessage);
        }
    }

    /// <summary>The text of a template or of a file that the page inlines.</summary>
    public string Read(string name) => OwnPath(name) is { } path ? TextFile.Read(path) : Bundle.Text(name);

    public string GetPath(TemplateContext context, SourceSpan callerSpan, string templateName)
    {
        var own = OwnPath(templateName);
        if (own is null && !Bundle.Has(templateName))
        {
            throw new ScriptRuntimeException(callerSpan, $"There is no template {templateName}");
        }

        return own ?? templateName;
    }

    public string Load(TemplateContext context, SourceSpan callerSpan, string templatePath) =>
        Bundle.Has(templatePath) ? Bundle.Text(templatePath) : TextFile.Read(templatePath);

    public ValueTask<string?> LoadAsync(TemplateContext context, SourceSpan callerSpan, string templatePath) =>
        new(Load(context, callerSpan, templatePath));

    private static bool IsTemplate(string name) => !name.EndsWith(".csv", StringComparison.Ordinal);

    private static InputException Broken(SourceSpan span, string problem) =>
        InputException.At(
            span.FileName,
            span.Start.Line + 1,
            $"{problem.TrimEnd('.')}. Mend the template, or remove it to use the bundled one."
        );

    private string? OwnPath(string name) =>
        folder is not null && File.Exists(Path.Combine(folder, name))
            ? Path.GetFullPath(Path.Combine(folder, name))
            : null;

    private Template Parse(string name)
    {
        var path = OwnPath(name) ?? name;
        var template = parsed.GetValueOrDefault(path) ?? Template.Parse(Read(name), path);
        if (template.HasErrors)
        {
            throw Broken(template.Messages[0].Span, template.Messages[0].Message);
        }

        parsed[path] = template;
        return template;
    }
}
