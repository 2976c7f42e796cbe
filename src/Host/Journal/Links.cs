namespace PmsActors.Host.Journal;

internal static class Links
{
    /// <summary>The full path of the file that a name leads to. The file need not exist.</summary>
    public static string Follow(string path)
    {
        var file = new FileInfo(path);
        return file.LinkTarget is null ? file.FullName : file.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
    }
}
