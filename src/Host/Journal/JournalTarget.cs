using System.Text.RegularExpressions;
using PmsActors.Host.Journal.Postgres;
using PmsActors.Host.Journal.Sqlite;

namespace PmsActors.Host.Journal;

/// <summary>Makes sense of what the user typed to name a journal.</summary>
internal static partial class JournalTarget
{
    public static IDatabase Open(string target, bool writable) =>
        IsPostgres(target) ? new PostgresDatabase(target, writable) : new SqliteFile(ToPath(target), writable);

    /// <summary>The text, less the password of any URL in it.</summary>
    public static string WithoutPasswords(string text) => text.Contains(":/", StringComparison.Ordinal) ? Password().Replace(text, "") : text;

    /// <summary>The message, less any password that it repeats from an argument.</summary>
    public static string Conceal(string message, string argument) =>
        !argument.Contains(":/", StringComparison.Ordinal)
            ? message
            : Password().Matches(argument).Aggregate(message, (text, secret) => text.Replace(secret.Value, "", StringComparison.Ordinal));

    private static bool IsPostgres(string target) =>
        target.StartsWith("postgres://", StringComparison.OrdinalIgnoreCase)
            || target.StartsWith("postgresql://", StringComparison.OrdinalIgnoreCase);

    [GeneratedRegex(@"(?<=://[^:@/]*):.*(?=@)|(?<=[?&])password=[^&]*&|[?&]password=[^&]*\z", RegexOptions.Singleline)]
    private static partial Regex Password();

    /// <summary>The full path of the target, with links followed. Its folder exists; the file need not.</summary>
    private static string ToPath(string target)
    {
        // A URL can hold a password, so no message repeats it.
        if (target.Contains("://", StringComparison.Ordinal) || target.StartsWith("postgres:", StringComparison.OrdinalIgnoreCase))
            throw new NoSuchRunException("A journal is a SQLite file, or a URL that begins with postgres://.");

        var path = Resolve(target);
        if (Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
            throw new NoSuchRunException($"The journal must be a file, but {path} is a folder.");
        if (!Directory.Exists(Path.GetDirectoryName(path)))
            throw new NoSuchRunException($"The folder of the journal {path} does not exist.");
        return path;
    }

    private static string Resolve(string target)
    {
        try
        {
            return Links.Follow(target);
        }
        catch (Exception e) when (FileProblem.Is(e))
        {
            throw new NoSuchRunException($"The journal needs a usable file name, and '{target}' is not one.");
        }
    }
}
