using PmsActors.Host.Journal;

namespace PmsActors.Host;

/// <summary>A stored run that this release can run again, with all of its deliveries in memory.</summary>
/// <param name="Outcome">Null when the run is incomplete.</param>
internal sealed record StoredRun(RunSummary Summary, Scenario Scenario, IReadOnlyList<Delivery> Deliveries, Outcome? Outcome)
{
    public static async Task<StoredRun> Load(string reference, string target)
    {
        await using var run = await RunReader.Open(reference, target);
        var (plan, outcome) = (run.Plan(), run.RequiredOutcome());
        return new(run.Summary, plan.Scenario, await run.Deliveries().ToListAsync(), outcome);
    }
}
