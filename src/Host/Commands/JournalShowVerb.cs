using System.CommandLine;
using System.Globalization;
using PmsActors.Scenarios.Hocon;

namespace PmsActors.Host;

internal sealed class JournalShowVerb()
    : Verb("show", "Shows a stored run without running it.", "journal show last --actor PackageHandler --steps 400-480")
{
    private readonly Argument<string> reference = RunOrFileArgument();
    private readonly Option<string?> actor = new("--actor") { Description = "Only what this actor or client sent or received.", HelpName = "NAME" };
    private readonly Option<string?> package = new("--package") { Description = "Only what is about this package.", HelpName = "NAME" };
    private readonly Option<string?> steps = new("--steps") { Description = "Only these steps, such as 400-480, 400- or 407.", HelpName = "RANGE" };

    protected override IEnumerable<Symbol> Symbols => [reference, actor, package, steps, Json, Verbose, Journal];

    protected override async Task<ExitCode> Run(Request request)
    {
        var (first, last) = Range(request.Value(steps) ?? "1-");
        var filter = new DeliveryFilter(request.Value(actor), request.Value(package), first, last);
        await using var run = await RunReader.Open(request.Value(reference), request.Value(Journal)!);
        var (id, header, footer) = run.Summary;
        if (!request.Value(Json))
        {
            await new RunView(request.Terminal, run.Scenario, request.Value(Verbose)).Show(run, filter);
            return ExitCode.AsExpected;
        }

        var document = new { run = id, scenario = header.Name, header.Title, header.Android, header.Seed, complete = footer is not null, footer?.Fingerprint, footer?.Outcome };
        await request.Terminal.WriteJson(document, "events", filter.Apply(run.Deliveries(), run.Scenario), counted: "deliveries");
        return ExitCode.AsExpected;
    }

    private static (int First, int Last) Range(string text)
    {
        var (first, last) = text.Replace("..", "-", StringComparison.Ordinal).Split('-') switch
        {
            [var only] => (Number(only), Number(only)),
            [var from, var to] when $"{from}{to}" is not "" => (from is "" ? 1 : Number(from), to is "" ? int.MaxValue : Number(to)),
            _ => (0, 0),
        };
        return first >= 1 && last >= first
            ? (first, last)
            : throw new BadInputException($"--steps needs a range such as 400-480, 400- or 407, but found {Excerpt.Quoted(text)}.");

        static int Number(string digits) => int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : 0;
    }
}
