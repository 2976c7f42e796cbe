namespace PmsActors.Host.Journal;

/// <summary>Makes sense of what the user typed to name a journal.</summary>
internal static class JournalTarget
{
    /// <summary>The full path of the target, with links followed. Its folder exists; the file need not.</summary>
    public static string ToPath(string target)
    {
        // A URL can hold a password, so no message repeats it.
        if (target.Contains("://", StringComparison.Ordinal))
        {
            throw new NoSuchRunException(target.StartsWith("postgres", StringComparison.OrdinalIgnoreCase)
                ? "This release cannot keep a journal in PostgreSQL. Name a SQLite file instead."
                : "A journal cannot be a URL. Name a SQLite file instead.");
        }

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
