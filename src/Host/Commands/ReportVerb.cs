using System.CommandLine;

namespace PmsActors.Host;

internal sealed class ReportVerb() : Verb("report", "Draws a stored run, in one file that needs no network.", "report last --output run.html")
{
    private readonly Argument<string> reference = RunOrFileArgument();
    private readonly Option<string> output = new("--output", "-o") { Description = "The file to write.", HelpName = "FILE", Required = true };
    private readonly Option<string> formatOption = new Option<string>("--format") { Description = "A page, a trace or a sequence diagram.", DefaultValueFactory = _ => "html" }
        .AcceptOnlyFromAmong("html", "perfetto", "mermaid");

    protected override IEnumerable<Symbol> Symbols => [reference, output, formatOption, Json, Journal];

    protected override async Task<ExitCode> Run(Request request)
    {
        var (file, format) = (
            OutputFile.Claim(request.Value(output)!, request.Value(reference), request.Value(Journal)),
            request.Value(formatOption));
        await using var run = await RunReader.Open(request.Value(reference), request.Value(Journal)!);
        var report = await RunReport.Of(run);
        Action<Stream, RunReport> write = format switch
        {
            "perfetto" => PerfettoReport.Write,
            "mermaid" => MermaidReport.Write,
            _ => HtmlReport.Write,
        };
        await file.Write(stream => write(stream, report));
        if (report.Caveat is { } caveat)
            request.Terminal.Complain(caveat);
        request.Terminal.Report(
            request.Value(Json), new { run = run.Summary.Id, file = file.Name, format }, $"Drew run {run.Summary.Id} in {file.Name}.");
        return ExitCode.AsExpected;
    }
}
