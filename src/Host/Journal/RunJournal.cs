using System.Security.Cryptography;

namespace PmsActors.Host.Journal;

/// <summary>
/// The store for runs. A run is one persistence id: a header, one event for each delivery, and a footer.
/// Bad input is a <see cref="NoSuchRunException"/>, and any other failure a <see cref="JournalException"/>.
/// </summary>
internal sealed class RunJournal : IAsyncDisposable
{
    /// <summary>Records in one transaction. It bounds memory, and how long other processes wait for the file.</summary>
    internal const int BatchSize = 2000;

    private const int IdLength = 8;
    private const int IdsToSuggest = 5;

    private readonly SqliteFile file;

    // Starting Akka is the dearest part of a short command, and listing runs does not need it.
    private readonly Lazy<Task<PersistencePlugin>> plugin;

    private RunJournal(SqliteFile file)
    {
        this.file = file;
        plugin = new(() => Task.Run(() => new PersistencePlugin(file.Options)));
    }

    /// <summary>Creates the file if need be, and fails now if it cannot be written. The journal can be read as well.</summary>
    public static async Task<RunJournal> OpenForWriting(string target)
    {
        var journal = await Open(target, writable: true);
        // Akka starts in the background while the caller makes its first run.
        _ = journal.plugin.Value;
        return journal;
    }

    /// <summary>Never creates or changes the file.</summary>
    public static Task<RunJournal> OpenForReading(string target) => Open(target, writable: false);

    /// <summary>Returns the new run's id once all of the run is on disk.</summary>
    public async Task<string> Store(RunHeader header, IEnumerable<RunEvent> events, RunFooter footer)
    {
        if (!file.Writable)
            throw new InvalidOperationException("The journal was opened for reading.");

        var id = await Query(UnusedId);
        var next = 1L;
        foreach (var batch in events.Prepend<object>(header).Append(footer).Chunk(BatchSize))
            next = await file.Use(async () => await (await plugin.Value).Write(id, next, batch));
        return id;
    }

    /// <summary>Oldest first. A run that cannot be read hides no other: its failure is thrown after the last.</summary>
    public async IAsyncEnumerable<RunSummary> List()
    {
        JournalException? firstFailure = null;
        foreach (var ids in (await Query(catalog => catalog.Ids())).Chunk(BatchSize))
        {
            foreach (var run in await Query(catalog => ids.Select(id => Readable(catalog, id)).OfType<RunSummary>().ToList()))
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
    public Task<RunSummary> Find(string reference) => Query(catalog => catalog.Summary(Resolve(reference, catalog.Ids())));

    /// <summary>Streams a run's deliveries. Those before a missing or corrupt record arrive before the failure does.</summary>
    public async IAsyncEnumerable<RunEvent> Events(string id)
    {
        var last = await Query(catalog => catalog.LastNumber(id)) ?? throw NoSuchRunException.Unknown(file.Name, id);
        await foreach (var record in Records(id, last))
        {
            if (record.Number == 1)
                record.Expect<RunHeader>();
            else if (record.Number < last || record.Content is not RunFooter)
                yield return record.Expect<RunEvent>();
        }
    }

    public async ValueTask DisposeAsync()
    {
        // A failure to start was reported to whoever needed the plugin.
        if (plugin.IsValueCreated && await Task.WhenAny(plugin.Value) is { IsCompletedSuccessfully: true } started)
            await (await started).DisposeAsync();
        file.Dispose();
    }

    private static async Task<RunJournal> Open(string target, bool writable)
    {
        var file = new SqliteFile(JournalTarget.ToPath(target), writable);
        try
        {
            return await file.Use(() => Task.Run(() =>
            {
                file.Prepare();
                return new RunJournal(file);
            }));
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    /// <summary>A run's records from the first to the last, with none left out.</summary>
    private async IAsyncEnumerable<StoredRecord> Records(string id, long last)
    {
        for (var first = 1L; first <= last; first += BatchSize)
        {
            var end = Math.Min(first + BatchSize - 1, last);
            var found = await file.Use(async () => await (await plugin.Value).Replay(id, first, end));
            for (var number = first; number <= end; number++)
                yield return new StoredRecord(file.Name, id, number, found.GetValueOrDefault(number, Unreadable.Missing));
        }
    }

    /// <summary>Should two processes draw the same id at once, the table's unique key fails the second.</summary>
    private static string UnusedId(RunCatalog catalog)
    {
        while (true)
        {
            var id = RandomNumberGenerator.GetHexString(IdLength, lowercase: true);
            if (catalog.LastNumber(id) is null)
                return id;
        }
    }

    private string Resolve(string reference, List<string> ids)
    {
        if (ids.Count == 0)
            throw NoSuchRunException.Empty(file.Name);
        if (reference == "last")
            return ids[^1];

        return ids.FindAll(id => reference.Length > 0 && id.StartsWith(reference, StringComparison.OrdinalIgnoreCase)) switch
        {
            [var only] => only,
            [] => throw NoSuchRunException.Unknown(file.Name, reference),
            var many => throw new NoSuchRunException(
                $"'{reference}' begins {many.Count} runs in {file.Name}, such as {string.Join(", ", many.Take(IdsToSuggest))}. Give more digits."),
        };
    }

    private Task<T> Query<T>(Func<RunCatalog, T> query) => file.Use(() =>
    {
        using var catalog = new RunCatalog(file.Name, file.Connect());
        return Task.FromResult(query(catalog));
    });
}
