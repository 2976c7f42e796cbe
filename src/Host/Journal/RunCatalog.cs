using System.Data.Common;

namespace PmsActors.Host.Journal;

/// <summary>
/// Finds runs, and the two ends of each, in the plugin's table. The plugin's own queries by tag and for all ids
/// walk every row and poll; these seek through the index, in standard SQL, and need no actor system.
/// </summary>
internal sealed class RunCatalog(string journal, DbConnection connection) : IDisposable
{
    // SELECT DISTINCT would visit every delivery. This hops from each id to the next.
    private const string IdsQuery = """
        WITH RECURSIVE runs(id) AS (
            SELECT MIN(persistence_id) FROM journal
            UNION ALL
            SELECT (SELECT MIN(persistence_id) FROM journal WHERE persistence_id > id) FROM runs WHERE id IS NOT NULL)
        SELECT id FROM runs WHERE id IS NOT NULL
        ORDER BY (SELECT ordering FROM journal WHERE persistence_id = id ORDER BY sequence_number LIMIT 1)
        """;

    private const string LastNumberQuery = "SELECT MAX(sequence_number) FROM journal WHERE persistence_id = @id";

    private const string EndsQuery = $"""
        SELECT sequence_number, manifest, message FROM journal
        WHERE persistence_id = @id AND sequence_number IN (1, ({LastNumberQuery}))
          AND manifest <> '{RunFormat.DeliveryManifest}'
        """;

    /// <summary>Every run's id, in the order they were stored.</summary>
    public List<string> Ids() => Select(IdsQuery, id: null, row => row.GetString(0));

    /// <summary>The sequence number of the run's last record, or null if there is no such run.</summary>
    public long? LastNumber(string id) => Select(LastNumberQuery, id, row => row[0] as long?).Single();

    public RunSummary Summary(string id)
    {
        var ends = Select(EndsQuery, id, row =>
            new StoredRecord(journal, id, row.GetInt64(0), RunFormat.Read(row.GetString(1), row.GetFieldValue<byte[]>(2))));

        var header = ends.Find(record => record.Number == 1) ?? new StoredRecord(journal, id, 1, Unreadable.Missing);
        var footer = ends.Find(record => record.Number > 1);
        return new RunSummary(id, header.Expect<RunHeader>(), footer?.Expect<RunFooter>());
    }

    public void Dispose() => connection.Dispose();

    private List<T> Select<T>(string query, string? id, Func<DbDataReader, T> read)
    {
        using var command = connection.CreateCommand();
        command.CommandText = query;
        if (id is not null)
        {
            var parameter = command.CreateParameter();
            (parameter.ParameterName, parameter.Value) = ("@id", id);
            command.Parameters.Add(parameter);
        }

        using var rows = command.ExecuteReader();
        List<T> results = [];
        while (rows.Read())
            results.Add(read(rows));
        return results;
    }
}
