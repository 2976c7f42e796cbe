namespace PmsActors.Host;

/// <summary>The files that a user asks the tool to write. A path that cannot be written is the user's mistake.</summary>
internal static class UserFiles
{
    public static string Folder(string path) => Trying(path, () =>
    {
        Directory.CreateDirectory(path);
        return path;
    });

    /// <summary>Never replaces other content: a name that is taken gets a number.</summary>
    public static string WriteNew(string folder, string name, string extension, string text) => Trying(folder, () =>
    {
        var path = Enumerable.Range(1, int.MaxValue)
            .Select(number => Path.Combine(folder, number == 1 ? name + extension : $"{name}-{number}{extension}"))
            .First(candidate => !Path.Exists(candidate) || (File.Exists(candidate) && File.ReadAllText(candidate) == text));
        File.WriteAllText(path, text);
        return path;
    });

    private static string Trying(string path, Func<string> write)
    {
        try
        {
            return write();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new BadInputException($"Cannot write to '{path}': {error.Message}");
        }
    }
}
