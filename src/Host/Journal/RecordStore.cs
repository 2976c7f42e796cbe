namespace PmsActors.Host.Journal;

/// <summary>The numbered records of each run, moved to and from the database a batch at a time.</summary>
internal sealed class RecordStore : IAsyncDisposable
{
    /// <summary>Records in one transaction. It bounds memory, and how long other processes wait for the file.</summary>
    public const int BatchSize = 2000;

    private readonly IDatabase database;

    // Starting Akka is the dearest part of a short command, and listing runs does not need it.
    private readonly Lazy<Task<PersistencePlugin>> plugin;

    private RecordStore(IDatabase database)
    {
        this.database = database;
        plugin = new(() => Task.Run(() => new PersistencePlugin(database.Options)));
    }

    public string Name => database.Name;

    public bool Writable => database.Writable;

    public static async Task<RecordStore> Open(IDatabase database)
    {
        var store = new RecordStore(database);
        // Akka starts while the database is checked and the caller makes its first run. It connects only when asked.
        if (database.Writable)
            _ = store.plugin.Value;

        try
        {
            return await database.Use(() =>
            {
                database.Prepare();
                return Task.FromResult(store);
            });
        }
        catch
        {
            await store.DisposeAsync();
            throw;
        }
    }

    public Task<T> Query<T>(Func<RunCatalog, T> query) => database.Use(() =>
    {
        using var catalog = new RunCatalog(Name, database.Connect());
        return Task.FromResult(query(catalog));
    });

    public Task<T> WithPlugin<T>(Func<PersistencePlugin, Task<T>> work) => database.Use(async () => await work(await plugin.Value));

    /// <summary>How many records the run has, which is 0 if there is no such run.</summary>
    public Task<long> Count(string id) => Query(catalog => catalog.LastNumber(id) ?? 0);

    /// <summary>Adds to a run that has <paramref name="count"/> records. Fails if it has any other number.</summary>
    public async Task Append(string id, long count, IEnumerable<object> records)
    {
        var next = count + 1;
        foreach (var batch in records.Chunk(BatchSize))
            next = await WithPlugin(started => started.Write(id, next, batch));
    }

    /// <summary>A run's first <paramref name="count"/> records, with none left out.</summary>
    public async IAsyncEnumerable<StoredRecord> Read(string id, long count)
    {
        for (var first = 1L; first <= count; first += BatchSize)
        {
            var last = Math.Min(first + BatchSize - 1, count);
            var found = await WithPlugin(started => started.Replay(id, first, last));
            if (found.Count == 0 && await Count(id) == 0)
                throw new NoSuchRunException($"Run {id} was deleted from {Name} while it was being read.");

            for (var number = first; number <= last; number++)
                yield return new StoredRecord(Name, id, number, found.GetValueOrDefault(number, Unreadable.Missing));
        }
    }

    public async ValueTask DisposeAsync()
    {
        // A failure to start was reported to whoever needed the plugin.
        if (plugin.IsValueCreated && await Task.WhenAny(plugin.Value) is { IsCompletedSuccessfully: true } started)
            await (await started).DisposeAsync();
        database.Dispose();
    }
}
