using System.Net;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;

namespace PmsActors.Host;

/// <summary>One HTML file with its style, script and data inside. Its policy lets no other script run, and allows no request.</summary>
internal sealed class HtmlReport(Stream output)
{
    private const string DataSlot = "{{data}}";

    private static readonly string[] Scripts = ["dom", "glossary", "run", "timeline", "panel", "runview", "overview", "main"];

    public static void Write(Stream output, RunReport run) =>
        Write(output, RunView.Heading(run.Scenario), page => page.Add("run-0", RunData.Of(run)));

    /// <param name="fill">Adds the data, a piece at a time.</param>
    public static void Write(Stream output, string title, Action<HtmlReport> fill)
    {
        var script = string.Concat(Scripts.Select(name => Resource($"{name}.js")));
        var halves = Resource("page.html").Split(DataSlot);
        var page = new HtmlReport(output);
        page.Append(halves[0]
            .Replace("{{hash}}", Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script))), StringComparison.Ordinal)
            .Replace("{{style}}", Resource("page.css") + Resource("timeline.css"), StringComparison.Ordinal)
            .Replace("{{title}}", WebUtility.HtmlEncode(Terminal.OneLine(title)), StringComparison.Ordinal));
        fill(page);
        page.Append(halves[1].Replace("{{script}}", script, StringComparison.Ordinal));
    }

    /// <summary>The script parses a piece only when it is asked to show it.</summary>
    public void Add(string id, object data)
    {
        Append($"<script type=\"application/json\" id=\"{id}\">");
        JsonSerializer.Serialize(output, data, ReportJson.Options);
        Append("</script>\n");
    }

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(HtmlReport).Assembly.GetManifestResourceStream($"page/{name}")!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }

    private void Append(string text) => output.Write(Encoding.UTF8.GetBytes(text));
}
