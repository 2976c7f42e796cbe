using Microsoft.Data.Sqlite;

namespace PmsActors.Host.Journal.Sqlite;

/// <summary>The tables of a journal, and the marks that tell it from any other SQLite database.</summary>
internal static class SqliteSchema
{
    /// <summary>"PMSJ" in ASCII, in the place that SQLite's header keeps for a file's owner.</summary>
    private const int ApplicationId = 0x504D534A;

    /// <summary>
    /// The tables are the plugin's default layout. Left to the plugin, they would not be created in one transaction
    /// with our marks. The trigger stops the writer of a run that another process has just deleted.
    /// </summary>
    public static void Create(SqliteConnection connection) => connection.Execute($"""
        PRAGMA application_id = {ApplicationId};
        PRAGMA user_version = {RunFormat.Version};
        CREATE TABLE journal (
            ordering        INTEGER PRIMARY KEY AUTOINCREMENT,
            created         INTEGER NOT NULL,
            deleted         INTEGER NOT NULL,
            persistence_id  TEXT    NOT NULL,
            sequence_number INTEGER NOT NULL,
            identifier      INTEGER,
            manifest        TEXT    NOT NULL,
            message         BLOB    NOT NULL,
            UNIQUE (persistence_id, sequence_number));
        CREATE TABLE tags (
            ordering_id     INTEGER NOT NULL,
            tag             TEXT    NOT NULL,
            persistence_id  TEXT    NOT NULL,
            sequence_nr     INTEGER NOT NULL,
            PRIMARY KEY (ordering_id, tag));
        CREATE TRIGGER no_gaps BEFORE INSERT ON journal
        WHEN NEW.sequence_number > 1 AND NOT EXISTS (
            SELECT 1 FROM journal WHERE persistence_id = NEW.persistence_id AND sequence_number = NEW.sequence_number - 1)
        BEGIN SELECT RAISE(ABORT, 'the record before this one is missing'); END;
        """);

    public static void Check(SqliteConnection connection, string journal)
    {
        if (connection.Pragma("application_id") != ApplicationId)
            throw new JournalException(journal, "is a SQLite database that pms did not create");
        if (connection.Pragma("user_version") is > RunFormat.Version and var format)
            throw new JournalException(journal, $"is in {RunFormat.TooNew(format)}");
    }
}
