using PmsActors.Host.Journal.Sqlite;

namespace PmsActors.Host.Journal;

/// <summary>The numbered records of each run, moved to and from the database a batch at a time.</summary>
internal sealed class RecordStore : IAsyncDisposable
{
    /// <summary>Records in one transaction. It bounds memory, and how long other processes wait for the file.</summary>
    public const int BatchSize = 2000;

    private readonly SqliteFile file;

    // Starting Akka is the dearest part of a short command, and listing runs does not need it.
    private readonly Lazy<Task<PersistencePlugin>> plugin;

    private RecordStore(SqliteFile file)
    {
        this.file = file;
        plugin = new(() => Task.Run(() => new PersistencePlugin(file.Options)));
    }

    public string Name => file.Name;

    public bool Writable => file.Writable;

    public static async Task<RecordStore> Open(SqliteFile file)
    {
        var store = new RecordStore(file);
        // Akka starts while the file is checked and the caller makes its first run. It connects only when asked.
        if (file.Writable)
            _ = store.plugin.Value;

        try
        {
            return await file.Use(() =>
            {
                file.Prepare();
                return Task.FromResult(store);
            });
        }
        catch
        {
            await store.DisposeAsync();
            throw;
        }
    }

    public Task<T> Query<T>(Func<RunCatalog, T> query) => file.Use(() =>
    {
        using var catalog = new RunCatalog(Name, file.Connect());
        return Task.FromResult(query(catalog));
    });

    /// <summary>How many records the run has, which is 0 if there is no such run.</summary>
    public Task<long> Count(string id) => Query(catalog => catalog.LastNumber(id) ?? 0);

    /// <summary>Adds to a run that has <paramref name="count"/> records. Fails if it has any other number.</summary>
    public async Task Append(string id, long count, IEnumerable<object> records)
    {
        var next = count + 1;
        foreach (var batch in records.Chunk(BatchSize))
            next = await file.Use(async () => await (await plugin.Value).Write(id, next, batch));
    }

    /// <summary>A run's first <paramref name="count"/> records, with none left out.</summary>
    public async IAsyncEnumerable<StoredRecord> Read(string id, long count)
    {
        for (var first = 1L; first <= count; first += BatchSize)
        {
            var last = Math.Min(first + BatchSize - 1, count);
            var found = await file.Use(async () => await (await plugin.Value).Replay(id, first, last));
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
        file.Dispose();
    }
}
