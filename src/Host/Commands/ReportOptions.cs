using System.CommandLine;

namespace PmsActors.Host;

/// <summary>The options that write a command's outcomes to files.</summary>
internal sealed class ReportOptions
{
    private readonly Option<string?> page = new("--report") { Description = "Write the outcomes and their timelines as one HTML page.", HelpName = "FILE" };
    private readonly Option<string?> junit = new("--junit") { Description = "Write the outcomes as JUnit XML.", HelpName = "FILE" };

    public IEnumerable<Symbol> Symbols => [page, junit];

    /// <summary>Fails now, before any time is spent, if a file cannot be written.</summary>
    /// <param name="inUse">The command's scenario and journal, which no report may replace.</param>
    public ReportFiles Read(Request request, params string?[] inUse) => new(
        request.Value(page) is { } html ? OutputFile.Claim(html, inUse) : null,
        request.Value(junit) is { } xml ? OutputFile.Claim(xml, [.. inUse, request.Value(page)]) : null);
}

internal sealed class ReportFiles(OutputFile? page, OutputFile? junit)
{
    public async Task Write(params IReadOnlyList<OutcomeGroup> groups)
    {
        if (junit is not null)
            await junit.Write(output => JUnitReport.Write(output, groups));
        if (page is not null)
            await page.Write(output => OverviewReport.Write(output, groups));
    }
}
