using System.Data.Common;
using LinqToDB;
using LinqToDB.DataProvider.SQLite;
using Microsoft.Data.Sqlite;
using static SQLitePCL.raw;

namespace PmsActors.Host.Journal.Sqlite;

/// <summary>
/// A journal as a SQLite file: opening it without harm to a file that is something else, and connecting to it.
/// The file uses a rollback log and not WAL, under which readers create files and commits can live outside this one.
/// </summary>
internal sealed class SqliteFile(string path, bool writable) : IDatabase
{
    public const int LockWaitSeconds = 15;

    private DirectoryInfo? scratch;
    private string? recoveredCopy;

    public string Name => path;

    public bool Writable => writable;

    public DataOptions Options => new DataOptions()
        .UseProvider(ProviderName.SQLiteMS)
        .UseConnectionFactory(SQLiteTools.GetDataProvider(SQLiteProvider.Microsoft), _ => Connect());

    private long Length => new FileInfo(path) is { Exists: true } file ? file.Length : 0;

    /// <summary>Whether the path leads to a SQLite database of any kind.</summary>
    public static bool IsDatabase(string path)
    {
        if (!File.Exists(path))
            return false;

        try
        {
            if (new FileInfo(Links.Follow(path)).Length == 0)
                return false;

            using var connection = OpenImmutable(Path.GetFullPath(path));
            return connection.Pragma("page_count") > 0;
        }
        catch (Exception e) when (e is SqliteException or IOException)
        {
            return e is SqliteException { SqliteErrorCode: SQLITE_CORRUPT };
        }
    }

    public void Prepare()
    {
        if (Length > 0)
            RefuseStranger();
        else if (!writable)
            throw File.Exists(path) ? NoSuchRunException.Empty(path) : new($"There is no journal at {path}.");

        using var connection = Connect(writable ? SqliteOpenMode.ReadWriteCreate : SqliteOpenMode.ReadOnly);
        using var transaction = connection.BeginTransaction(deferred: true);

        // This takes the write lock, so that of two processes only one finds the file new. It also makes a new file
        // shrink when runs are deleted, which can only be asked for before anything else.
        if (writable)
            connection.Execute("PRAGMA auto_vacuum = FULL");
        var pages = connection.Pragma("page_count");

        if (writable && Length == 0)
        {
            SqliteSchema.Create(connection);
            transaction.Commit();
            return;
        }

        // SQLite notices a missing page but not part of one, and takes a file of one byte for an empty one.
        if (new FileInfo(connection.DataSource).Length % connection.Pragma("page_size") != 0)
            throw new JournalException(path, "is damaged: it is cut short");
        if (pages == 0)
            throw NoSuchRunException.Empty(path);
        SqliteSchema.Check(connection, path);

        // Only a write shows that the folder can take the rollback log. This one is never committed.
        if (writable)
            connection.Execute($"PRAGMA user_version = {RunFormat.Version}");
    }

    public DbConnection Connect() => Connect(writable ? SqliteOpenMode.ReadWrite : SqliteOpenMode.ReadOnly);

    public async Task<T> Use<T>(Func<Task<T>> work)
    {
        try
        {
            try
            {
                return await work();
            }
            catch (Exception e) when (!writable && SqliteErrors.Cause(e)?.SqliteExtendedErrorCode == SQLITE_READONLY_ROLLBACK)
            {
                RecoverCopy();
                return await work();
            }
        }
        catch (Exception e) when (e is not (JournalException or NoSuchRunException))
        {
            throw SqliteErrors.Translate(path, e);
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
            using var connection = OpenImmutable(path);
            if (connection.Pragma("page_count") > 0)
                SqliteSchema.Check(connection, path);
        }
        catch (SqliteException e) when (e.SqliteErrorCode == SQLITE_CORRUPT)
        {
            // This look takes no lock, so it may have seen half a commit. The next one, under the lock, can tell.
        }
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
                connection.Execute("PRAGMA synchronous = EXTRA");
            return connection;
        }
        catch
        {
            connection.Dispose();
            throw;
        }
    }

    private static SqliteConnection OpenImmutable(string path) => Open($"file:{Uri.EscapeDataString(path)}?immutable=1", SqliteOpenMode.ReadOnly);

    private static SqliteConnection Open(string source, SqliteOpenMode mode)
    {
        // A pooled connection would hold the file open after the journal is closed.
        var settings = new SqliteConnectionStringBuilder { DataSource = source, Mode = mode, Pooling = false, DefaultTimeout = LockWaitSeconds };
        var connection = new SqliteConnection(settings.ConnectionString);
        connection.Open();
        return connection;
    }
}
