namespace PmsActors.Scenarios;

internal enum FileFate
{
    Created,
    Written,
    Removed,
}

/// <param name="Path">A folder's ends with a slash.</param>
internal sealed record FileChange(FileFate Fate, string Path)
{
    /// <summary>A folder that went stands for all that was in it. One that came is listed by what it holds.</summary>
    public static IEnumerable<FileChange> Between(Node? before, Node? after, string path = "") => (before, after) switch
    {
        _ when before == after => [],
        (_, null) => [new(FileFate.Removed, before is Folder ? $"{path}/" : path)],
        (not Folder, Folder { Children.IsEmpty: true }) => [new(FileFate.Created, $"{path}/")],
        (_, Folder folder) => Within(before as Folder ?? Folder.Empty, folder, path),
        _ => [new(before is null ? FileFate.Created : FileFate.Written, path)],
    };

    private static IEnumerable<FileChange> Within(Folder before, Folder after, string path) =>
        after.Children.ChangedSince(before.Children).SelectMany(name => Between(before.Children[name], after.Children[name], $"{path}/{name}"));
}
