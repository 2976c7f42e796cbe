namespace PmsActors.Scenarios.Hocon.Files;

/// <summary>Follows the symbolic links in every part of a path. .NET follows only a link in the last part.</summary>
internal static class RealPath
{
    private const int MaxLinks = 40;

    public static string Of(string path)
    {
        var links = 0;
        return Follow(Environment.CurrentDirectory, path);

        string Follow(string folder, string route)
        {
            var root = Path.GetPathRoot(route) ?? "";
            return route[root.Length..]
                .Split([Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar], StringSplitOptions.RemoveEmptyEntries)
                .Aggregate(root is "" ? folder : root, Enter);
        }

        string Enter(string folder, string name)
        {
            var entry = new FileInfo(Path.Join(folder, name));
            if (entry.LinkTarget is not { } target)
                return entry.FullName;
            return ++links <= MaxLinks ? Follow(folder, target) : throw new IOException("Its symbolic links form a loop.");
        }
    }

    public static bool IsUnder(string folder, string path) =>
        path == folder || path.StartsWith(
            Path.EndsInDirectorySeparator(folder) ? folder : folder + Path.DirectorySeparatorChar,
            StringComparison.Ordinal);
}
