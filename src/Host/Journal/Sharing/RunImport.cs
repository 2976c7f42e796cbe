namespace PmsActors.Host.Journal.Sharing;

/// <summary>
/// Brings an exported run into a journal exactly once. A stored run is the same run if the two agree as far as both
/// go, so an import that was interrupted is finished by the next, and two at once share the work.
/// </summary>
internal sealed class RunImport(RecordStore store, RunExport export)
{
    /// <summary>How many free ids to look past for an earlier copy.</summary>
    private const int Lookahead = 16;

    public async Task<ImportedRun> Store()
    {
        var exportedId = export.Run.Id;
        (string Id, long Count)? refused = null;
        while (true)
        {
            var (id, count) = await FindPlace();
            if (count >= export.RecordCount)
                return new ImportedRun(id, exportedId, AlreadyStored: true);

            try
            {
                await store.Append(id, count, export.Records().Skip((int)count));
                return new ImportedRun(id, exportedId, AlreadyStored: false);
            }
            catch (JournalException failure) when (failure.IsConflict && refused != (id, count))
            {
                // Another process got in between. What it left is looked at afresh, for as long as that changes.
                refused = (id, count);
            }
        }
    }

    /// <summary>The id under which the run belongs, and how many of its records are there already.</summary>
    private async Task<(string Id, long Count)> FindPlace()
    {
        var taken = (await store.Query(catalog => catalog.Ids())).ToHashSet();
        var candidates = RunId.WithAlternatives(export.Run.Id);

        // An earlier copy may lie beyond a free id, if the run that had that id has been deleted since.
        foreach (var id in candidates.Take(taken.Count + Lookahead).Where(taken.Contains))
        {
            var count = await store.Count(id);
            if (await Agrees(id, count))
                return (id, count);
        }
        return (candidates.First(id => !taken.Contains(id)), 0);
    }

    private async Task<bool> Agrees(string id, long count) =>
        await store.Read(id, count).Zip(export.Records().ToAsyncEnumerable()).AllAsync(pair => Same(pair.First.Content, pair.Second));

    private static bool Same(object stored, object exported) =>
        stored.GetType() == exported.GetType() && new ExportLine(stored).ToBytes().SequenceEqual(new ExportLine(exported).ToBytes());
}
