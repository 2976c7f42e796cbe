using System.Data.Common;
using LinqToDB;
using LinqToDB.DataProvider.PostgreSQL;
using Npgsql;
using static Npgsql.PostgresErrorCodes;

namespace PmsActors.Host.Journal.Postgres;

/// <summary>A journal in a PostgreSQL database. The plugin is given connections, and never the password.</summary>
internal sealed class PostgresDatabase(string url, bool writable) : IDatabase
{
    private readonly NpgsqlDataSource source = NpgsqlDataSource.Create(PostgresUrl.Parse(url));

    public string Name { get; } = JournalTarget.WithoutPasswords(url);

    public bool Writable => writable;

    public DataOptions Options => new DataOptions()
        .UseProvider(ProviderName.PostgreSQL15)
        .UseConnectionFactory(PostgreSQLTools.GetDataProvider(PostgreSQLVersion.v15), _ => source.CreateConnection());

    public void Prepare()
    {
        using var connection = source.OpenConnection();
        PostgresSchema.Prepare(connection, Name, writable);
    }

    public DbConnection Connect() => source.OpenConnection();

    public async Task<T> Use<T>(Func<Task<T>> work)
    {
        try
        {
            try
            {
                return await work();
            }
            catch (Exception e) when (Cause(e) is PostgresException { SqlState: AdminShutdown or CrashShutdown or IdleSessionTimeout })
            {
                // A connection that lay in the pool through a restart of the server says nothing about the server now.
                source.Clear();
                return await work();
            }
        }
        catch (Exception e) when (e is not (JournalException or NoSuchRunException))
        {
            throw new JournalException(Name, Explain(e), e) { IsConflict = Cause(e) is PostgresException { SqlState: UniqueViolation or ForeignKeyViolation } };
        }
    }

    public void Dispose() => source.Dispose();

    private static string Explain(Exception failure) => Cause(failure) switch
    {
        PostgresException { SqlState: InvalidPassword } => "refused the password: give the right one in PGPASSWORD",
        PostgresException { SqlState: InvalidCatalogName } => "names a database that does not exist: create it with createdb",
        PostgresException { SqlState: UniqueViolation or ForeignKeyViolation } =>
            "did not take the run: another process deleted or wrote the same run meanwhile",
        PostgresException refusal => $"cannot be used: {refusal.MessageText.TrimEnd('.')}",
        { InnerException: null } other when other.Message.StartsWith("No password", StringComparison.Ordinal) =>
            "needs a password: give it in PGPASSWORD",
        { } lost => $"cannot be reached: {lost.GetBaseException().Message.TrimEnd('.')}",
        null => $"cannot be used: {failure.GetBaseException().Message.TrimEnd('.')}",
    };

    /// <summary>When a rollback fails too, the plugin puts that failure first and the cause last.</summary>
    private static NpgsqlException? Cause(Exception? failure) => failure switch
    {
        null => null,
        NpgsqlException cause => cause,
        AggregateException { InnerExceptions: [.., var last] } => Cause(last),
        _ => Cause(failure.InnerException),
    };
}
