using Microsoft.Data.Sqlite;
using PmsActors.Host.Journal;
using PmsActors.Host.Journal.Sqlite;

namespace PmsActors.Host.Tests.Journal.Support;

/// <summary>Gives each test a folder of its own, with a place for a journal, and ways to tamper with it.</summary>
public abstract class JournalFixture : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("pms-test-");

    internal string Target => InFolder("journal.db");

    public void Dispose()
    {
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

    internal void Sql(string sql) => Connect(Target, sql).Dispose();

    internal async Task<string> StoreAndClose(int deliveries = 3)
    {
        await using var journal = await RunJournal.OpenForWriting(Target);
        return await journal.StoreSample(deliveries);
    }
}
