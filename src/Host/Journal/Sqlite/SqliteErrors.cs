using Microsoft.Data.Sqlite;
using static SQLitePCL.raw;

namespace PmsActors.Host.Journal.Sqlite;

/// <summary>Puts SQLite's failures in a user's words.</summary>
internal static class SqliteErrors
{
    public static JournalException Translate(string journal, Exception failure) => new(journal, Explain(failure), failure)
    {
        IsConflict = Cause(failure)?.SqliteExtendedErrorCode is SQLITE_CONSTRAINT_UNIQUE or SQLITE_CONSTRAINT_TRIGGER,
    };

    private static string Explain(Exception failure) => Cause(failure)?.SqliteErrorCode switch
    {
        SQLITE_BUSY or SQLITE_LOCKED => $"is locked by another process; gave up after {SqliteFile.LockWaitSeconds} seconds",
        SQLITE_READONLY => "cannot be written: the file or its folder is read-only",
        SQLITE_CANTOPEN or SQLITE_PERM => "cannot be opened: check the name and permissions of the file and its folder",
        SQLITE_FULL => "cannot be written: the disk is full",
        SQLITE_NOTADB => "is damaged, or is no journal: it is not a SQLite database",
        SQLITE_CORRUPT => "is damaged: it is cut short or partly overwritten",
        SQLITE_CONSTRAINT => "did not take the run: another process deleted or wrote the same run meanwhile",
        _ => $"cannot be used: {(Cause(failure) ?? failure.GetBaseException()).Message.TrimEnd('.')}",
    };

    /// <summary>When a rollback fails too, the plugin puts that failure first and the cause last.</summary>
    public static SqliteException? Cause(Exception? failure) => failure switch
    {
        null => null,
        SqliteException cause => cause,
        AggregateException { InnerExceptions: [.., var last] } => Cause(last),
        _ => Cause(failure.InnerException),
    };
}
