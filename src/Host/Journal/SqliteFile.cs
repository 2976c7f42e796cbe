using System.Data.Common;
using LinqToDB;
using LinqToDB.DataProvider.SQLite;
using Microsoft.Data.Sqlite;
using static SQLitePCL.raw;

namespace PmsActors.Host.Journal;

/// <summary>
/// All that is particular to SQLite: creating and recognising the file, connecting to it, and explaining its errors.
/// The file uses a rollback log and not WAL, under which readers create files and commits can live outside this one.
/// </summary>
internal sealed class SqliteFile(string path, bool writable) : IDisposable
{
    /// <summary>"PMSJ" in ASCII, in the place that SQLite's header keeps for a file's owner.</summary>
    private const int ApplicationId = 0x504D534A;

    private const int LockWaitSeconds = 5;

    // The plugin's default layout. Left to the plugin, it would not be created in one transaction with our marks.
    private static readonly string Schema = $"""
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
        """;

    private DirectoryInfo? scratch;
    private string? recoveredCopy;

    public string Name => path;

    public bool Writable => writable;

    /// <summary>How the plugin connects.</summary>
    public DataOptions Options => new DataOptions().UseConnectionFactory(
        SQLiteTools.GetDataProvider(SQLiteProvider.Microsoft), _ => Connect());

    private long Length => new FileInfo(path) is { Exists: true } file ? file.Length : 0;

    /// <summary>Makes sure that this is a journal we can use. If it is writable and new, makes it one.</summary>
    public void Prepare()
    {
        if (Length > 0)
            RefuseStranger();
        else if (!writable)
            throw File.Exists(path) ? NoSuchRunException.Empty(path) : new($"There is no journal at {path}.");

        // A writer takes its lock at once, so that of two processes only one finds the file new.
        using var connection = Connect(writable ? SqliteOpenMode.ReadWriteCreate : SqliteOpenMode.ReadOnly);
        using var transaction = connection.BeginTransaction(deferred: !writable);
        var pages = Pragma(connection, "page_count");

        if (writable && Length == 0)
        {
            Execute(connection, Schema);
            transaction.Commit();
            return;
        }

        // SQLite notices a missing page but not part of one, and takes a file of one byte for an empty one.
        if (new FileInfo(connection.DataSource).Length % Pragma(connection, "page_size") != 0)
            throw new JournalException(path, "is damaged: it is cut short");
        if (pages == 0)
            throw NoSuchRunException.Empty(path);
        CheckMarks(connection);

        // Only a write shows that the folder can take the rollback log. This one is never committed.
        if (writable)
            Execute(connection, $"PRAGMA user_version = {RunFormat.Version}");
    }

    public DbConnection Connect() => Connect(writable ? SqliteOpenMode.ReadWrite : SqliteOpenMode.ReadOnly);

    /// <summary>Does some work on the file, and turns whatever goes wrong into a <see cref="JournalException"/>.</summary>
    public async Task<T> Use<T>(Func<Task<T>> work)
    {
        try
        {
            try
            {
                return await work();
            }
            catch (Exception e) when (!writable && SqliteCause(e)?.SqliteExtendedErrorCode == SQLITE_READONLY_ROLLBACK)
            {
                RecoverCopy();
                return await work();
            }
        }
        catch (Exception e) when (e is not (JournalException or NoSuchRunException))
        {
            throw new JournalException(path, Explain(e), e);
        }
    }

    public void Dispose()
    {
        scratch?.Delete(recursive: true);
        scratch = null;
    }

    /// <summary>
    /// An ordinary connection can alter another program's database just by opening it, as it recovers or checkpoints.
    /// An immutable one cannot, so the first look is through that.
    /// </summary>
    private void RefuseStranger()
    {
        try
        {
            using var connection = Open($"file:{Uri.EscapeDataString(path)}?immutable=1", SqliteOpenMode.ReadOnly);
            if (Pragma(connection, "page_count") > 0)
                CheckMarks(connection);
        }
        catch (SqliteException e) when (e.SqliteErrorCode == SQLITE_CORRUPT)
        {
            // This look takes no lock, so it may have seen half a commit. The next one, under the lock, can tell.
        }
    }

    private void CheckMarks(SqliteConnection connection)
    {
        if (Pragma(connection, "application_id") != ApplicationId)
            throw new JournalException(path, "is a SQLite database that pms did not create");
        if (Pragma(connection, "user_version") is > RunFormat.Version and var format)
            throw new JournalException(path, $"is in {RunFormat.TooNew(format)}");
    }

    /// <summary>
    /// A writer that was killed in mid-commit leaves a log that must be rolled back before anyone can read.
    /// A reader changes nothing, so it does that to a private copy, and leaves the real file to the next writer.
    /// </summary>
    private void RecoverCopy()
    {
        scratch ??= Directory.CreateTempSubdirectory("pms-journal-");
        var copy = Path.Combine(scratch.FullName, Path.GetRandomFileName());
        if (RollbackLog() is not { } log)
            return;

        File.Copy(path, copy);
        File.SetAttributes(copy, FileAttributes.Normal);

        // If the log has changed, a writer came by: the copy may be torn, and the file itself is whole again.
        if (RollbackLog() is { } logNow && logNow.SequenceEqual(log))
        {
            File.WriteAllBytes($"{copy}-journal", log);
            recoveredCopy = copy;
        }
    }

    private byte[]? RollbackLog()
    {
        try
        {
            return File.ReadAllBytes($"{path}-journal");
        }
        catch (FileNotFoundException)
        {
            return null;
        }
    }

    private SqliteConnection Connect(SqliteOpenMode mode)
    {
        var connection = recoveredCopy is null ? Open(path, mode) : Open(recoveredCopy, SqliteOpenMode.ReadWrite);
        try
        {
            // SQLite's own wait retries after a millisecond, the provider's only after 150.
            sqlite3_busy_timeout(connection.Handle, LockWaitSeconds * 1000);
            // Deleting the log is what commits. Only EXTRA waits for that to reach the disk.
            if (writable)
                Execute(connection, "PRAGMA synchronous = EXTRA");
            return connection;
        }
        catch
        {
            connection.Dispose();
            throw;
        }
    }

    private static SqliteConnection Open(string source, SqliteOpenMode mode)
    {
        // A pooled connection would hold the file open after the journal is closed.
        var settings = new SqliteConnectionStringBuilder { DataSource = source, Mode = mode, Pooling = false, DefaultTimeout = LockWaitSeconds };
        var connection = new SqliteConnection(settings.ConnectionString);
        connection.Open();
        return connection;
    }

    private static long Pragma(SqliteConnection connection, string name)
    {
        using var command = connection.CreateCommand();
        command.CommandText = $"PRAGMA {name}";
        return (long)command.ExecuteScalar()!;
    }

    private static void Execute(SqliteConnection connection, string sql)
    {
        using var command = connection.CreateCommand();
        command.CommandText = sql;
        command.ExecuteNonQuery();
    }

    private static string Explain(Exception failure) => SqliteCause(failure)?.SqliteErrorCode switch
    {
        SQLITE_BUSY or SQLITE_LOCKED => $"is locked by another process; gave up after {LockWaitSeconds} seconds",
        SQLITE_READONLY => "cannot be written: the file or its folder is read-only",
        SQLITE_CANTOPEN or SQLITE_PERM => "cannot be opened: check the name and permissions of the file and its folder",
        SQLITE_FULL => "cannot be written: the disk is full",
        SQLITE_NOTADB => "is damaged, or is no journal: it is not a SQLite database",
        SQLITE_CORRUPT => "is damaged: it is cut short or partly overwritten",
        _ => $"cannot be used: {(SqliteCause(failure) ?? failure.GetBaseException()).Message.TrimEnd('.')}",
    };

    /// <summary>When a rollback fails too, the plugin puts that failure first and the cause last.</summary>
    private static SqliteException? SqliteCause(Exception? failure) => failure switch
    {
        null => null,
        SqliteException cause => cause,
        AggregateException { InnerExceptions: [.., var last] } => SqliteCause(last),
        _ => SqliteCause(failure.InnerException),
    };
}
