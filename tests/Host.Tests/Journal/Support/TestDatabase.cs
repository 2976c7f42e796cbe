using Npgsql;
using PmsActors.Host.Journal;
using PmsActors.Host.Journal.Postgres;

namespace PmsActors.Host.Tests.Journal.Support;

/// <summary>A PostgreSQL database that lasts for one test. Where there is no server for tests, making one skips the test.</summary>
internal sealed class TestDatabase : IDisposable
{
    private static readonly string Server = Environment.GetEnvironmentVariable("PMS_TEST_POSTGRES");

    private readonly string name = $"pms_test_{Guid.NewGuid():N}";

    public TestDatabase()
    {
        Skip.If(Server is null, "PMS_TEST_POSTGRES names no server; .ci/tools/postgresql.sh starts one.");
        Execute(Server, $"CREATE DATABASE {name}");
    }

    public string Url => $"{Server[..Server.LastIndexOf('/')]}/{name}";

    public string UrlWithoutPassword => JournalTarget.WithoutPasswords(Url);

    public string Password => PostgresUrl.Parse(Url).Password;

    public object Sql(string sql) => Execute(Url, sql);

    /// <summary>Drops every connection, and takes no more.</summary>
    public void GoAway() => Execute(Server, $"ALTER DATABASE {name} ALLOW_CONNECTIONS false", $"SELECT pg_terminate_backend(pid, 10000) FROM pg_stat_activity WHERE datname = '{name}'");

    public void ComeBack() => Execute(Server, $"ALTER DATABASE {name} ALLOW_CONNECTIONS true");

    public void Dispose() => Execute(Server, $"DROP DATABASE {name} WITH (FORCE)");

    private static object Execute(string url, params string[] statements)
    {
        using var source = NpgsqlDataSource.Create(PostgresUrl.Parse(url));
        return statements.Select(sql =>
        {
            using var command = source.CreateCommand(sql);
            return command.ExecuteScalar();
        }).ToList()[^1];
    }
}
