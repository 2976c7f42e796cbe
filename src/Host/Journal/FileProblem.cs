namespace PmsActors.Host.Journal;

/// <summary>Says why a file that the user named cannot be used.</summary>
internal static class FileProblem
{
    public static bool Is(Exception failure) => failure is IOException or UnauthorizedAccessException or ArgumentException;

    public static BadInputException Describe(string verb, string path, Exception failure) => new(failure switch
    {
        ArgumentException => $"Cannot {verb} '{path}': it is not a usable file name.",
        _ when Directory.Exists(path) => $"Cannot {verb} {path}: it is a folder.",
        DirectoryNotFoundException => $"Cannot {verb} {path}: its folder does not exist.",
        FileNotFoundException => $"Cannot {verb} {path}: there is no such file.",
        UnauthorizedAccessException => $"Cannot {verb} {path}: permission is denied.",
        _ => $"Cannot {verb} {path}: {failure.Message.TrimEnd('.')}.",
    });
}
