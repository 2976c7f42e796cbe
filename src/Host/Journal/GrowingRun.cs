namespace PmsActors.Host.Journal;

/// <summary>A run that is stored as it happens. It is incomplete until a footer is appended.</summary>
internal sealed class GrowingRun(RecordStore store, string id)
{
    private long count;

    public string Id => id;

    /// <summary>Returns once the records are on disk.</summary>
    public async Task Append(IReadOnlyCollection<object> records)
    {
        await store.Append(id, count, records);
        count += records.Count;
    }
}
