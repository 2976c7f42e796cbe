using Microsoft.Data.Sqlite;
using PmsActors.Host.Journal;
using PmsActors.Host.Journal.Sqlite;

namespace PmsActors.Host.Tests.Journal.Support;

/// <summary>Gives each test a folder of its own, with a place for a journal, and ways to tamper with it.</summary>
public abstract class JournalFixture(bool inPostgres = false) : IDisposable
{
    private readonly List<TestDatabase> databases = inPostgres ? [new()] : [];
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("pms-test-");

    /// <summary>Null when the journal is a SQLite file.</summary>
    internal TestDatabase Database => databases.FirstOrDefault();

    internal string Target => Database?.Url ?? InFolder("journal.db");

    public void Dispose()
    {
        databases.ForEach(database => database.Dispose());
        folder.Delete(recursive: true);
        GC.SuppressFinalize(this);
    }

    internal static SqliteConnection Connect(string path, string sql)
    {
        var connection = new SqliteConnection(new SqliteConnectionStringBuilder { DataSource = path, Pooling = false }.ConnectionString);
        connection.Open();
        connection.Execute(sql);
        return connection;
    }

    internal string InFolder(string name) => Path.Join(folder.FullName, name);

    internal string[] FileNames() => [.. folder.EnumerateFileSystemInfos().Select(file => file.Name).Order(StringComparer.Ordinal)];

    /// <summary>A place for a second journal of the same kind.</summary>
    internal string OtherTarget()
    {
        if (Database is null)
            return InFolder("other.db");
        databases.Add(new());
        return databases[^1].Url;
    }

    internal void Sql(string sql)
    {
        if (Database is null)
            Connect(Target, sql).Dispose();
        else
            Database.Sql(sql);
    }

    /// <summary>The text as a binary value in SQL.</summary>
    internal string Bytes(string text) => $"CAST('{text}' AS {(Database is null ? "BLOB" : "BYTEA")})";

    internal async Task<string> StoreAndClose(int deliveries = 3)
    {
        await using var journal = await RunJournal.OpenForWriting(Target);
        return await journal.StoreSample(deliveries);
    }
}
