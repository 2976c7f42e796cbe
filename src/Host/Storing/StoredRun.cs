using System.Text.Json;
using PmsActors.Host.Journal;

namespace PmsActors.Host;

/// <summary>A run as it comes back from a journal or an exported file.</summary>
/// <param name="Outcome">Null when the run is incomplete.</param>
internal sealed record StoredRun(RunSummary Summary, Scenario Scenario, IReadOnlyList<Delivery> Deliveries, Outcome? Outcome)
{
    public static async Task<StoredRun> Load(string reference, string target)
    {
        if (reference.Any(letter => letter is '.' or '/' or '\\') || (reference != "last" && File.Exists(reference)))
        {
            using var export = RunExport.Open(reference);
            return From(export.Run, export.Events().ToList(), cause => new BadInputException(new(reference, 1, 1), cause));
        }

        await using var journal = await Archive.ForReading(target);
        var run = await journal.Find(reference);
        return From(run, await journal.Events(run.Id).ToListAsync(), cause => new JournalException(target, $"holds a damaged run, {run.Id}. {cause.TrimEnd('.')}"));
    }

    private static StoredRun From(RunSummary run, List<RunEvent> events, Func<string, Exception> damaged)
    {
        try
        {
            var scenario = run.Header.Scenario.Deserialize<Scenario>(Json.Options) ?? throw new JsonException("It is null.");
            if (!BuiltIn.AndroidVersions.Contains(scenario.Device.Android))
                throw damaged($"It is for Android {scenario.Device.Android}, which this release does not model.");
            Plan.Of(scenario);
            var deliveries = events.ConvertAll(each => new Delivery(each.Step, each.Time, each.Sender, each.Receiver, each.Message, each.Detail, each.Fields));
            return new(run, scenario, deliveries, run.Footer?.Outcome.Deserialize<Outcome>(Json.Options));
        }
        catch (Exception error) when (error is JsonException or Actors.StepException or ArgumentException)
        {
            throw damaged($"Its scenario or outcome cannot be read: {error.Message}");
        }
    }
}
