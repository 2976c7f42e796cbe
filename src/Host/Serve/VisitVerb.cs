using System.CommandLine;
using PmsActors.Actors;

namespace PmsActors.Host.Serve;

/// <summary>A command that keeps a device running for somebody, and journals the visit.</summary>
internal abstract class VisitVerb(string name, string description, string example) : Verb(name, description, example)
{
    protected Argument<string?> ScenarioName { get; } = new("SCENARIO")
    {
        Description = "A scenario whose device, APKs and setup to start from. Its clients and finally are not run.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    protected Option<long> Seed { get; } = new("--seed") { Description = "Decides between the messages that could arrive next.", HelpName = "N", DefaultValueFactory = _ => 1 };

    protected Scenario Premises(Request request) => Visit.Premises(request.Value(ScenarioName) is { } scenario
        ? ScenarioReader.Load(scenario, request.Value(Android))
        : ScenarioReader.Read(Scenarios.Hocon.HoconReader.ReadText("", "visit"), "visit", request.Value(Android)));

    /// <param name="tell">Gets the lines that sum the visit up.</param>
    protected async Task Conclude(Request request, Visit visit, VisitJournal journal, DeviceSpec device, Action<string> tell)
    {
        var outcome = await journal.Finish(visit);
        if (request.Value(Json))
        {
            request.Terminal.WriteJson(new { run = journal.Id, android = device.Android, seed = request.Value(Seed), journal.Fingerprint, deliveries = visit.Events, outcome });
            return;
        }

        foreach (var violation in outcome.Violations)
            tell($"broke {violation.Invariant}: {violation.Message}");
        if (journal.Id is { } id)
            tell(Archive.ReplayCommand(id, request.Value(Journal)!));
    }
}
