using System.CommandLine;
using System.Text.Json;

namespace PmsActors.Host;

internal sealed class JournalDiffVerb() : Verb("diff", "Shows where two runs part, and how each ends.", "journal diff 0bf7d6c7 last")
{
    private readonly Argument<string> firstRun = RunOrFileArgument("A"), secondRun = RunOrFileArgument("B");

    protected override IEnumerable<Symbol> Symbols => [firstRun, secondRun, Json, Verbose, Journal];

    protected override async Task<ExitCode> Run(Request request)
    {
        await using var first = await RunReader.Open(request.Value(firstRun), request.Value(Journal)!);
        await using var second = await RunReader.Open(request.Value(secondRun), request.Value(Journal)!);
        var parting = await Parting.Of(first.Deliveries(), second.Deliveries());
        var sameOutcome = (first.Summary.Footer, second.Summary.Footer) is ({ } one, { } other) && JsonElement.DeepEquals(one.Outcome, other.Outcome);
        if (request.Value(Json))
        {
            request.Terminal.WriteJson(new
            {
                same = parting.Difference is null,
                step = parting.Difference is null ? (int?)null : parting.Shared + 1,
                sameOutcome,
                a = new { run = first.Summary.Id, delivery = parting.Difference?.First, messages = parting.InFirst, first.Summary.Footer?.Outcome },
                b = new { run = second.Summary.Id, delivery = parting.Difference?.Second, messages = parting.InSecond, second.Summary.Footer?.Outcome },
            });
        }
        else
        {
            new DiffView(request.Terminal, request.Value(Verbose)).Show(first, second, parting, sameOutcome);
        }

        return ExitCode.AsExpected;
    }
}
