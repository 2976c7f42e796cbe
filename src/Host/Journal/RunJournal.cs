using PmsActors.Host.Journal.Campaigns;
using PmsActors.Host.Journal.Sharing;
using PmsActors.Host.Journal.Sqlite;

namespace PmsActors.Host.Journal;

/// <summary>
/// The store for runs. A run is one persistence id: a header, one event for each delivery, and a footer.
/// A bad reference or target is a <see cref="NoSuchRunException"/>, a bad export file a <see cref="BadInputException"/>,
/// and any other failure a <see cref="JournalException"/>.
/// </summary>
internal sealed class RunJournal : IAsyncDisposable
{
    private const int IdsToSuggest = 5;

    private readonly RecordStore store;

    private RunJournal(RecordStore store) => this.store = store;

    /// <summary>Creates the file if need be, and fails now if it cannot be written. The journal can be read as well.</summary>
    public static Task<RunJournal> OpenForWriting(string target) => Open(target, writable: true);

    /// <summary>Never creates or changes the file.</summary>
    public static Task<RunJournal> OpenForReading(string target) => Open(target, writable: false);

    /// <summary>Returns the new run's id once all of the run is on disk.</summary>
    public async Task<string> Store(RunHeader header, IEnumerable<RunEvent> events, RunFooter footer)
    {
        RequireWritable();
        var id = await UnusedId();
        await store.Append(id, count: 0, events.Prepend<object>(header).Append(footer));
        return id;
    }

    /// <summary>Stores the beginning of a run that is still going on.</summary>
    public async Task<GrowingRun> Begin(RunHeader header, IEnumerable<RunEvent> events)
    {
        RequireWritable();
        var run = new GrowingRun(store, await UnusedId());
        await run.Append([header, .. events]);
        return run;
    }

    /// <summary>Oldest first. A run that cannot be read hides no other: its failure is thrown after the last.</summary>
    public async IAsyncEnumerable<RunSummary> List()
    {
        JournalException? firstFailure = null;
        foreach (var ids in (await store.Query(catalog => catalog.Ids())).Chunk(RecordStore.BatchSize))
        {
            foreach (var run in await store.Query(catalog => ids.Select(id => Readable(catalog, id)).OfType<RunSummary>().ToList()))
                yield return run;
        }
        if (firstFailure is not null)
            throw firstFailure;

        RunSummary? Readable(RunCatalog catalog, string id)
        {
            try
            {
                return catalog.Summary(id);
            }
            catch (JournalException failure)
            {
                firstFailure ??= failure;
                return null;
            }
        }
    }

    /// <param name="reference">An id, a prefix of just one id, or "last".</param>
    public async Task<RunSummary> Find(string reference)
    {
        var id = await Resolve(reference);
        return await store.Query(catalog => catalog.Summary(id)) ?? throw NoSuchRunException.Unknown(store.Name, reference);
    }

    /// <summary>The id that a reference stands for. It reads nothing of the run, so a damaged one can be named too.</summary>
    public async Task<string> Resolve(string reference)
    {
        var ids = await store.Query(catalog => catalog.Ids());
        if (ids.Count == 0)
            throw NoSuchRunException.Empty(store.Name);
        if (reference == "last")
            return ids[^1];

        return ids.FindAll(id => reference.Length > 0 && id.StartsWith(reference, StringComparison.OrdinalIgnoreCase)) switch
        {
            [var only] => only,
            [] => throw NoSuchRunException.Unknown(store.Name, reference),
            var many => throw new NoSuchRunException(
                $"'{reference}' begins {many.Count} runs in {store.Name}, such as {string.Join(", ", many.Take(IdsToSuggest))}. Give more digits."),
        };
    }

    /// <summary>Streams a run's deliveries. Those before a missing or corrupt record arrive before the failure does.</summary>
    public async IAsyncEnumerable<RunEvent> Events(string id)
    {
        var count = await store.Count(id);
        if (count == 0)
            throw NoSuchRunException.Unknown(store.Name, id);

        await foreach (var record in store.Read(id, count))
        {
            if (record.Number == 1)
                record.Expect<RunHeader>();
            else if (record.Number < count || record.Content is not RunFooter)
                yield return record.Expect<RunEvent>();
        }
    }

    /// <summary>Writes a run to a file as JSON Lines, and returns the run.</summary>
    public async Task<RunSummary> Export(string reference, string path)
    {
        if (SqliteFile.IsDatabase(path))
            throw new BadInputException($"Cannot write {path}: it is a journal or some other SQLite database.");

        var run = await Find(reference);
        await RunExport.Write(path, run, Events(run.Id));
        return run;
    }

    /// <summary>Stores an exported run, once all of its file is known to be sound, unless it is here already.</summary>
    public async Task<ImportedRun> Import(string path)
    {
        RequireWritable();
        using var export = RunExport.Open(path);
        return await new RunImport(store, export).Store();
    }

    /// <summary>Deletes all of the runs or none, and returns how many there were. An unknown id is passed over.</summary>
    /// <param name="ids">Whole ids, not prefixes.</param>
    public Task<int> Delete(IEnumerable<string> ids)
    {
        RequireWritable();
        List<string> doomed = [.. ids];
        return store.Query(catalog => catalog.Delete(doomed));
    }

    /// <summary>The place for a campaign's progress, whether or not it holds any yet.</summary>
    public CampaignLog Campaign(string id) => new(store, id);

    public Task<List<string>> CampaignIds() => store.Query(catalog => catalog.CampaignIds());

    /// <param name="reference">An id, a prefix of just one id, or "last".</param>
    public async Task<string> ResolveCampaign(string reference)
    {
        var ids = await CampaignIds();
        var found = reference == "last"
            ? [.. ids.TakeLast(1)]
            : ids.FindAll(id => reference.Length > 0 && id.StartsWith(reference, StringComparison.OrdinalIgnoreCase));
        return found is [var only] ? only : throw new NoSuchRunException(ids.Count == 0
            ? $"The journal {store.Name} has no unfinished campaign."
            : $"'{reference}' names no single unfinished campaign in {store.Name}. The latest are {string.Join(", ", ids.TakeLast(IdsToSuggest))}.");
    }

    public ValueTask DisposeAsync() => store.DisposeAsync();

    private static async Task<RunJournal> Open(string target, bool writable) =>
        new(await RecordStore.Open(JournalTarget.Open(target, writable)));

    /// <summary>Should two processes draw the same id at once, the table's unique key fails the second.</summary>
    private async Task<string> UnusedId()
    {
        while (true)
        {
            var id = RunId.Random();
            if (await store.Count(id) == 0)
                return id;
        }
    }

    private void RequireWritable()
    {
        if (!store.Writable)
            throw new InvalidOperationException("The journal was opened for reading.");
    }
}
