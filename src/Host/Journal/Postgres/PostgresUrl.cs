using System.Globalization;
using System.Text.RegularExpressions;
using Npgsql;

namespace PmsActors.Host.Journal.Postgres;

/// <summary>Reads <c>postgres://USER:PASSWORD@HOST:PORT/DATABASE?KEY=VALUE</c>. Any part of a malformed one may be a password, so no message repeats it.</summary>
internal static partial class PostgresUrl
{
    private const int WaitSeconds = 10;

    private static readonly Dictionary<string, string> Keywords = new()
    {
        ["user"] = "Username",
        ["password"] = "Password",
        ["sslmode"] = "SSL Mode",
        ["sslrootcert"] = "Root Certificate",
        ["sslcert"] = "SSL Certificate",
        ["sslkey"] = "SSL Key",
        ["connect_timeout"] = "Timeout",
    };

    /// <summary>Where the URL has no password, Npgsql looks in PGPASSWORD and the password file.</summary>
    public static NpgsqlConnectionStringBuilder Parse(string url)
    {
        var parts = Shape().Match(url);
        if (!parts.Success)
            throw new NoSuchRunException(
                "A PostgreSQL journal is named as postgres://USER@HOST:PORT/DATABASE. Percent-encode any of @ / ? in a name or password.");
        var settings = new NpgsqlConnectionStringBuilder
        {
            Host = Part("host"),
            Username = Part("user"),
            Password = Part("password"),
            Database = Part("database"),
            SearchPath = PostgresSchema.Name,
            ApplicationName = "pms",
            Timeout = WaitSeconds,
            GssEncryptionMode = GssEncryptionMode.Disable,
        };
        if (Part("port") is { } digits)
            settings.Port = int.Parse(digits, CultureInfo.InvariantCulture) is > 0 and <= ushort.MaxValue and var port
                ? port
                : throw new NoSuchRunException("The journal's port must be from 1 to 65535.");
        foreach (var pair in parts.Groups["query"].Value.Split('&', StringSplitOptions.RemoveEmptyEntries))
            Set(settings, pair.Split('=', 2));
        return settings;

        string? Part(string name) => parts.Groups[name].Value is { Length: > 0 } text ? Uri.UnescapeDataString(text) : null;
    }

    private static void Set(NpgsqlConnectionStringBuilder settings, string[] pair)
    {
        if (pair is not [var key, var value] || !Keywords.TryGetValue(key, out var keyword))
            throw new NoSuchRunException($"The journal's URL can set only {string.Join(", ", Keywords.Keys)}.");
        try
        {
            settings[keyword] = key == "sslmode" ? value.Replace("-", "", StringComparison.Ordinal) : Uri.UnescapeDataString(value);
        }
        catch (ArgumentException)
        {
            throw new NoSuchRunException($"The journal's URL has a value for {key} that PostgreSQL does not know.");
        }
    }

    [GeneratedRegex(@"^\w+://((?<user>[^:@/?]*)(:(?<password>[^@/?]*))?@)?(\[(?<host>[0-9a-fA-F:.]+)\]|(?<host>[^:@/?\[\],]+))(:(?<port>[0-9]{1,5}))?(/(?<database>[^@/?]*))?(\?(?<query>[^@]*))?$")]
    private static partial Regex Shape();
}
