using System.Data.Common;
using PmsActors.Host.Journal.Campaigns;

namespace PmsActors.Host.Journal;

/// <summary>
/// Finds and deletes whole runs in the plugin's table. The plugin's own queries walk every row and poll, and its
/// deletion leaves a row behind. These seek through the index, in standard SQL, and need no actor system.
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
        """;

    /// <summary>Every run's id, in the order they were stored.</summary>
    public List<string> Ids() => AllIds().FindAll(id => !IsCampaign(id));

    /// <summary>The campaigns that can be resumed, the one that was saved last at the end.</summary>
    public List<string> CampaignIds() => AllIds().FindAll(IsCampaign).ConvertAll(id => id[CampaignLog.Prefix.Length..]);

    /// <summary>The sequence number of the run's last record, or null if there is no such run.</summary>
    public long? LastNumber(string id) => Select(LastNumberQuery, id, row => row[0] as long?).Single();

    /// <summary>The run's header and footer, or null if there is no such run.</summary>
    public RunSummary? Summary(string id)
    {
        var ends = Select(EndsQuery, id, row =>
            new StoredRecord(journal, id, row.GetInt64(0), RunFormat.Read(row.GetString(1), row.GetFieldValue<byte[]>(2))));
        if (ends.Count == 0)
            return null;

        var header = ends.Find(record => record.Number == 1) ?? new StoredRecord(journal, id, 1, Unreadable.Missing);
        var footer = ends.Find(record => record is { Number: > 1, Content: not RunEvent });
        return new RunSummary(id, header.Expect<RunHeader>(), footer?.Expect<RunFooter>());
    }

    /// <summary>Deletes the runs in one transaction, and returns how many of them there were.</summary>
    public int Delete(IEnumerable<string> ids)
    {
        using var transaction = connection.BeginTransaction();
        var deleted = 0;
        foreach (var id in ids)
        {
            using var command = Command("DELETE FROM journal WHERE persistence_id = @id", id);
            command.Transaction = transaction;
            if (command.ExecuteNonQuery() == 0)
                continue;
            deleted++;
            // PostgreSQL waits for a write that is under way, but does not delete its rows the first time.
            command.ExecuteNonQuery();
        }
        transaction.Commit();
        return deleted;
    }

    public void Dispose() => connection.Dispose();

    private static bool IsCampaign(string id) => id.StartsWith(CampaignLog.Prefix, StringComparison.Ordinal);

    private List<string> AllIds() => Select(IdsQuery, id: null, row => row.GetString(0));

    private List<T> Select<T>(string query, string? id, Func<DbDataReader, T> read)
    {
        using var command = Command(query, id);
        using var rows = command.ExecuteReader();
        List<T> results = [];
        while (rows.Read())
            results.Add(read(rows));
        return results;
    }

    private DbCommand Command(string sql, string? id)
    {
        var command = connection.CreateCommand();
        command.CommandText = sql;
        if (id is not null)
        {
            var parameter = command.CreateParameter();
            (parameter.ParameterName, parameter.Value) = ("@id", id);
            command.Parameters.Add(parameter);
        }
        return command;
    }
}
