namespace PmsActors.Actors;

/// <summary>A file or a folder, with all that is in it. A change makes a new node and shares the rest.</summary>
internal abstract class Node(long size) : IBrief
{
    public long Size { get; } = size;
}

/// <param name="content">A value, such as an <see cref="ApkFile"/>. It is rendered as text only when somebody reads it.</param>
internal sealed class FileNode(long size, object? content = null) : Node(size)
{
    public static readonly FileNode Empty = new(0);

    public object? Content { get; } = content;

    public override string ToString() => $"{Size} bytes";
}

/// <param name="owner">The uid of an app's data folder. Other folders have none.</param>
internal sealed class Folder(Map<Node> children, long size, int? owner = null, long inode = 0) : Node(size)
{
    public static readonly Folder Empty = new(default, 0);

    public Map<Node> Children { get; } = children;

    public int? Owner { get; } = owner;

    public long Inode { get; } = inode;

    public Node? Find(ReadOnlySpan<char> path)
    {
        Node? node = this;
        for (path = path.TrimStart('/'); !path.IsEmpty && node is not null;)
            node = (node as Folder)?.Children[NextName(ref path)];
        return node;
    }

    public Folder With(ReadOnlySpan<char> name, Node? child) =>
        new(Children.With(name, child), Size - (Children[name]?.Size ?? 0) + (child?.Size ?? 0), Owner, Inode);

    /// <summary>This folder with the node at the path replaced or removed. Null when the path's own folder is missing.</summary>
    public Folder? WithAt(ReadOnlySpan<char> path, Node? node)
    {
        path = path.TrimStart('/');
        var name = NextName(ref path);
        if (path.IsEmpty)
            return With(name, node);
        return (Children[name] as Folder)?.WithAt(path, node) is { } changed ? With(name, changed) : null;
    }

    public override string ToString() => "folder";

    private static ReadOnlySpan<char> NextName(scoped ref ReadOnlySpan<char> path)
    {
        var slash = path.IndexOf('/');
        var name = slash < 0 ? path : path[..slash];
        path = slash < 0 ? [] : path[(slash + 1)..];
        return name;
    }
}
