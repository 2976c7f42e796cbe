using PmsActors.Host.Journal;

namespace PmsActors.Host.Serve;

/// <summary>Stores a visit as it happens.</summary>
internal sealed class VisitJournal(RunJournal? journal, RunHeader header) : IAsyncDisposable
{
    private readonly Fingerprint fingerprint = new();
    private readonly List<RunEvent> pending = [];
    private GrowingRun? run;

    /// <summary>Null without a journal.</summary>
    public string? Id => run?.Id;

    public string Fingerprint => fingerprint.ToString();

    /// <summary>Whether enough has gathered to fill a transaction.</summary>
    public bool IsDue => pending.Count >= RecordStore.BatchSize;

    /// <param name="source">The command that makes the visit.</param>
    public static async Task<VisitJournal> Open(string target, Scenario scenario, string source, long seed) => new(
        target == Archive.Nowhere ? null : await RunJournal.OpenForWriting(target),
        new(Recorder.ModelVersion, scenario.Name, scenario.Title, scenario.Device.Android, seed, source, DateTimeOffset.UtcNow, Json.ToElement(scenario)));

    public void Add(Delivery delivery)
    {
        fingerprint.Add(delivery);
        pending.Add(new(delivery.Step, delivery.Time, delivery.Sender, delivery.Receiver, delivery.Message, delivery.Detail, delivery.Fields));
    }

    /// <summary>Returns once all that has happened is on disk.</summary>
    public async Task Commit()
    {
        if (journal is not null && run is null)
            run = await journal.Begin(header, pending);
        else if (run is not null)
            await run.Append(pending);
        pending.Clear();
    }

    /// <summary>Ends the visit, and with that the run is complete.</summary>
    public async Task<Outcome> Finish(Visit visit)
    {
        visit.Accept(new VisitEnds(), visit.Now);
        var outcome = visit.Outcome();
        await Commit();
        if (run is not null)
            await run.Append([new RunFooter(Fingerprint, visit.Events, [.. outcome.Violations.Select(violation => violation.Invariant).Distinct()], Json.ToElement(outcome))]);
        return outcome;
    }

    public ValueTask DisposeAsync()
    {
        fingerprint.Dispose();
        return journal?.DisposeAsync() ?? ValueTask.CompletedTask;
    }
}
