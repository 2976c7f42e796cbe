using Microsoft.Data.Sqlite;

namespace PmsActors.Host.Journal.Sqlite;

internal static class SqliteCommands
{
    public static long Pragma(this SqliteConnection connection, string name)
    {
        using var command = connection.CreateCommand();
        command.CommandText = $"PRAGMA {name}";
        return (long)command.ExecuteScalar()!;
    }

    public static void Execute(this SqliteConnection connection, string sql)
    {
        using var command = connection.CreateCommand();
        command.CommandText = sql;
        command.ExecuteNonQuery();
    }
}
